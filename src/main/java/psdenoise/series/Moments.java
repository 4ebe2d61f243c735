package psdenoise.series;

/** The weighted first and second moments of pairs of values, for fitting lines. */
final class Moments {
  private int count;
  private double total;
  private double sumX;
  private double sumY;
  private double sumXX;
  private double sumXY;
  private double sumYY;

  void add(double x, double y, double weight) {
    count++;
    total += weight;
    sumX += weight * x;
    sumY += weight * y;
    sumXX += weight * x * x;
    sumXY += weight * x * y;
    sumYY += weight * y * y;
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
