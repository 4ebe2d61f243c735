package psdenoise.engine;

/** Noise whose variance is a line in the mean, down to a floor. */
public final class VarianceLaw {
  static final VarianceLaw UNIT = new VarianceLaw(0, 1, 1);

  private final double slope;
  private final double intercept;
  private final double floor;

  public VarianceLaw(double slope, double intercept, double floor) {
    this.slope = slope;
    this.intercept = intercept;
    this.floor = slope == 0 ? intercept : floor;
  }

  public double slope() {
    return slope;
  }

  public double intercept() {
    return intercept;
  }

  public double variance(double mean) {
    double line = slope * mean + intercept;
    return line > floor ? line : floor;
  }

  /**
   * The generalised Anscombe transform ∫ dx / √variance(x), which gives the noise unit variance. It
   * is written so that it is 0 at 0 and does not cancel when the slope is small.
   */
  float stabilised(float mean) {
    if (slope == 0) {
      return (float) (mean / Math.sqrt(intercept));
    }
    double knee = (floor - intercept) / slope;
    double above = mean > knee ? mean : knee;
    double start = knee < 0 ? 0 : knee;
    double onLine = 2 * (above - start) / (Math.sqrt(variance(above)) + Math.sqrt(variance(start)));
    return (float) (onLine + (mean - above + start) / Math.sqrt(floor));
  }

  /** The Gaussian divergence between two stabilised means. */
  public double divergence(double a, double b) {
    return Math.pow(inUnits(a, 1).stabilised((float) (b - a)), 2) / 2;
  }

  /** The same noise for values (y − centre) / scale. */
  VarianceLaw inUnits(double centre, double scale) {
    return new VarianceLaw(
        slope / scale, (slope * centre + intercept) / scale / scale, floor / scale / scale);
  }

  VarianceLaw times(double factor) {
    return new VarianceLaw(slope * factor, intercept * factor, floor * factor);
  }
}
