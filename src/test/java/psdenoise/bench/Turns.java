package psdenoise.bench;

import java.io.IOException;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.openjdk.jmh.runner.RunnerException;

/** Times rivals in turn, so that a busy spell of the machine hits all of them. */
final class Turns {
  /** One run of a rival. */
  interface Rival {
    double seconds() throws IOException, InterruptedException, RunnerException;
  }

  /** By rival and round. */
  private final double[][] seconds;

  Turns(int rounds, Rival... rivals) throws IOException, InterruptedException, RunnerException {
    seconds = new double[rivals.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int rival = 0; rival < rivals.length; rival++) {
        seconds[rival][round] = rivals[rival].seconds();
      }
    }
  }

  /** For rivals in this process, which Java first compiles in so many rounds that do not count. */
  static Turns afterWarmUp(int warmUpRounds, int rounds, Rival... rivals)
      throws IOException, InterruptedException, RunnerException {
    for (int call = 0; call < warmUpRounds * rivals.length; call++) {
      rivals[call % rivals.length].seconds();
    }
    return new Turns(rounds, rivals);
  }

  double median(int rival) {
    return new Median().evaluate(seconds[rival]);
  }

  /** The median time, with three digits. */
  String time(int rival) {
    return Markdown.text("%.3g", median(rival));
  }

  /**
   * How many times as long one rival took as another: the median of the rounds, and their range.
   */
  String ratio(int rival, int other) {
    double[] ratios = sortedRatios(rival, other);
    double median = medianRatio(rival, other);
    String format = median < 10 ? "%.2f" : "%.0f";
    return Markdown.text(format, median)
        + " ("
        + Markdown.text(format, ratios[0])
        + " to "
        + Markdown.text(format, ratios[ratios.length - 1])
        + ")";
  }

  double medianRatio(int rival, int other) {
    return new Median().evaluate(sortedRatios(rival, other));
  }

  private double[] sortedRatios(int rival, int other) {
    return IntStream.range(0, seconds[rival].length)
        .mapToDouble(round -> seconds[rival][round] / seconds[other][round])
        .sorted()
        .toArray();
  }
}
