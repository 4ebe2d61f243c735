package psdenoise.series;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import psdenoise.engine.filter.Indices;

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

  /** The χ² between two lines below which they are as good as one. */
  private static final double SETTLED = 1;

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
    Brightness plain = SAME.step(pairs, true, Double.POSITIVE_INFINITY);
    Brightness far =
        plain.chiSquareFrom(near, pairs) < SIGNIFICANT ? near : plain.refined(pairs, true);
    List<Brightness> lines =
        Stream.of(SAME, level, near, far).distinct().collect(Collectors.toList());
    return lines.get(Indices.ofLeast(lines.size(), index -> lines.get(index).cost(pairs)));
  }

  static boolean isPlausible(double gain) {
    return gain >= LEAST_GAIN && gain <= 1 / LEAST_GAIN;
  }

  private Brightness refined(Pairs pairs, boolean withGain) {
    Brightness line = this;
    for (int i = 0; i < ITERATIONS; i++) {
      Brightness before = line;
      line = line.step(pairs, withGain, MOST_MISFIT);
      if (line.chiSquareFrom(before, pairs) < SETTLED) {
        break;
      }
    }
    return line;
  }

  /** One step of a robust Deming regression, which allows for the noise of both frames. */
  private Brightness step(Pairs pairs, boolean withGain, double mostMisfit) {
    double[] weights = pairs.spare;
    double softness = 1 / mostMisfit;
    double ownNoise = 0;
    double otherNoise = 0;
    for (int i = 0; i < pairs.count; i++) {
      double variance = variance(pairs, i);
      double damped = variance + squaredDifference(pairs, i) * softness;
      weights[i] = variance / (damped * damped);
      ownNoise += weights[i] * pairs.ownNoise[i];
      otherNoise += weights[i] * pairs.otherNoise[i];
    }
    Moments moments = new Moments(pairs.own, pairs.other, weights, pairs.count);
    double slope = withGain ? moments.demingSlope(otherNoise / ownNoise) : 1;
    return Double.isFinite(slope)
        ? new Brightness(slope, moments.meanY() - slope * moments.meanX())
        : this;
  }

  private double cost(Pairs pairs) {
    double sum = 0;
    for (int i = 0; i < pairs.count; i++) {
      double squared = squaredDifference(pairs, i);
      sum += squared / (variance(pairs, i) + squared * (1 / MOST_MISFIT));
    }
    double cost =
        sum * pairs.independentShare + SIGNIFICANT * ((gain == 1 ? 0 : 1) + (offset == 0 ? 0 : 1));
    return Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
  }

  /** How far two lines lie apart over the pairs, against what the noise lets one tell. */
  private double chiSquareFrom(Brightness other, Pairs pairs) {
    double slope = gain - other.gain;
    double atMean = slope * pairs.spread.meanX() + offset - other.offset;
    return (atMean * atMean + slope * slope * pairs.spread.varianceX())
        * pairs.spread.total()
        * pairs.independentShare;
  }

  private double squaredDifference(Pairs pairs, int i) {
    double difference = pairs.other[i] - gain * pairs.own[i] - offset;
    return difference * difference;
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

    /** The moments of the own values, weighted by the inverse of the noise. */
    final Moments spread;

    final int count;
    private final double[] spare;

    /**
     * Keeps the places where neither value is NaN. The variance of a value is its place's factor
     * times what the {@code law} gives.
     */
    Pairs(
        double[] first,
        double[] second,
        double[] factors,
        DoubleUnaryOperator law,
        double independentShare) {
      own = new double[first.length];
      other = new double[first.length];
      ownNoise = new double[first.length];
      otherNoise = new double[first.length];
      spare = new double[first.length];
      this.independentShare = independentShare;
      int kept = 0;
      for (int i = 0; i < first.length; i++) {
        if (!Double.isNaN(first[i] + second[i])) {
          own[kept] = first[i];
          other[kept] = second[i];
          ownNoise[kept] = factors[i] * law.applyAsDouble(first[i]);
          otherNoise[kept] = factors[i] * law.applyAsDouble(second[i]);
          spare[kept] = 1 / (ownNoise[kept] + otherNoise[kept]);
          kept++;
        }
      }
      count = kept;
      spread = new Moments(own, other, spare, count);
    }
  }
}
