package psdenoise.series;

import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The gain and offset from one frame's values to another's, as from bleaching or flicker. */
final class Brightness {
  static final Brightness SAME = new Brightness(1, 0);

  /** Least ratio of two frames' contrasts; below it, one of them counts as blank. */
  private static final double LEAST_GAIN = 0.25;

  /** The drop in χ² that each fitted parameter must earn. */
  private static final double SIGNIFICANT = 9;

  /** Soft cap on a squared misfit, in variances, so that local events do not tilt the line. */
  private static final double MOST_MISFIT = 9;

  private static final int ITERATIONS = 5;

  final double gain;
  final double offset;

  private Brightness(double gain, double offset) {
    this.gain = gain;
    this.offset = offset;
  }

  /** The simplest line that the pairs allow. */
  static Brightness fit(Pairs pairs) {
    Brightness level = SAME.refined(pairs, false);
    Brightness near = SAME.refined(pairs, true);
    Brightness far = SAME.step(pairs, true, Double.POSITIVE_INFINITY).refined(pairs, true);
    return Stream.of(SAME, level, near, far)
        .min(Comparator.comparingDouble(line -> line.cost(pairs)))
        .orElse(SAME);
  }

  static boolean isPlausible(double gain) {
    return gain >= LEAST_GAIN && gain <= 1 / LEAST_GAIN;
  }

  private Brightness refined(Pairs pairs, boolean withGain) {
    Brightness line = this;
    for (int i = 0; i < ITERATIONS; i++) {
      line = line.step(pairs, withGain, MOST_MISFIT);
    }
    return line;
  }

  /** One step of a robust Deming regression, which allows for the noise of both frames. */
  private Brightness step(Pairs pairs, boolean withGain, double mostMisfit) {
    Moments moments = new Moments();
    double ownNoise = 0;
    double otherNoise = 0;
    for (int i = 0; i < pairs.count; i++) {
      double damping = 1 + misfit(pairs, i) / mostMisfit;
      double weight = 1 / (variance(pairs, i) * damping * damping);
      moments.add(pairs.own[i], pairs.other[i], weight);
      ownNoise += weight * pairs.ownNoise[i];
      otherNoise += weight * pairs.otherNoise[i];
    }
    double slope = withGain ? moments.demingSlope(otherNoise / ownNoise) : 1;
    return Double.isFinite(slope)
        ? new Brightness(slope, moments.meanY() - slope * moments.meanX())
        : this;
  }

  private double cost(Pairs pairs) {
    double sum = 0;
    for (int i = 0; i < pairs.count; i++) {
      double misfit = misfit(pairs, i);
      sum += misfit / (1 + misfit / MOST_MISFIT);
    }
    double cost =
        sum * pairs.independentShare + SIGNIFICANT * ((gain == 1 ? 0 : 1) + (offset == 0 ? 0 : 1));
    return Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
  }

  private double misfit(Pairs pairs, int i) {
    double difference = pairs.other[i] - gain * pairs.own[i] - offset;
    return difference * difference / variance(pairs, i);
  }

  private double variance(Pairs pairs, int i) {
    return pairs.otherNoise[i] + gain * gain * pairs.ownNoise[i];
  }

  /** The blurred values of two frames at the same places of the specimen, with their variances. */
  static final class Pairs {
    final double[] own;
    final double[] other;
    final double[] ownNoise;
    final double[] otherNoise;

    /** The effective number of independent observations per pair. */
    final double independentShare;

    int count;

    Pairs(int most, double independentShare) {
      own = new double[most];
      other = new double[most];
      ownNoise = new double[most];
      otherNoise = new double[most];
      this.independentShare = independentShare;
    }

    void add(double first, double second, DoubleUnaryOperator variance) {
      own[count] = first;
      other[count] = second;
      ownNoise[count] = variance.applyAsDouble(first);
      otherNoise[count++] = variance.applyAsDouble(second);
    }
  }
}
