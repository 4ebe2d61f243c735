package psdenoise.series;

import java.util.Arrays;

/** The weighted first and second moments of pairs of values, for fitting lines. */
final class Moments {
  private final int count;
  private final double total;
  private final double sumX;
  private final double sumY;
  private final double sumXX;
  private final double sumXY;
  private final double sumYY;

  /** The moments of the first {@code length} pairs, without those that hold a NaN. */
  Moments(double[] xs, double[] ys, double[] weights, int length) {
    // The sums are kept in local variables, which the JIT holds in registers.
    int pairs = 0;
    double w = 0;
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = 0; i < length; i++) {
      if (!Double.isNaN(xs[i] + ys[i])) {
        double weightedX = weights[i] * xs[i];
        double weightedY = weights[i] * ys[i];
        pairs++;
        w += weights[i];
        x += weightedX;
        y += weightedY;
        xx += weightedX * xs[i];
        xy += weightedX * ys[i];
        yy += weightedY * ys[i];
      }
    }
    count = pairs;
    total = w;
    sumX = x;
    sumY = y;
    sumXX = xx;
    sumXY = xy;
    sumYY = yy;
  }

  /** The moments of pairs that weigh alike. */
  static Moments of(double[] xs, double[] ys) {
    double[] ones = new double[xs.length];
    Arrays.fill(ones, 1);
    return new Moments(xs, ys, ones, xs.length);
  }

  double total() {
    return total;
  }

  int count() {
    return count;
  }

  double meanWeight() {
    return total / count;
  }

  double meanX() {
    return sumX / total;
  }

  double meanY() {
    return sumY / total;
  }

  double varianceX() {
    return sumXX / total - meanX() * meanX();
  }

  /** The variance of x that no rising line in y explains. */
  double unexplainedX() {
    return covariance() > 0 ? varianceX() - covariance() * covariance() / varianceY() : varianceX();
  }

  /** The slope of Deming regression; {@code ratio} is the noise variance of y over that of x. */
  double demingSlope(double ratio) {
    double excess = varianceY() - ratio * varianceX();
    return (excess + Math.sqrt(excess * excess + 4 * ratio * covariance() * covariance()))
        / (2 * covariance());
  }

  private double varianceY() {
    return sumYY / total - meanY() * meanY();
  }

  private double covariance() {
    return sumXY / total - meanX() * meanY();
  }
}
