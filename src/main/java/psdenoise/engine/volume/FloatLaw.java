package psdenoise.engine.volume;

/**
 * A {@link VarianceLaw} in floats, for loops over all samples. The classic method keeps to the
 * exact one.
 */
public final class FloatLaw {
  private final float slope;
  private final float intercept;
  private final float floor;
  private final float knee;
  private final float start;
  private final float deviationAtStart;
  private final float belowKnee;

  FloatLaw(double slope, double intercept, double floor, double knee) {
    this.slope = (float) slope;
    this.intercept = (float) intercept;
    this.floor = (float) floor;
    this.knee = (float) knee;
    start = Math.max(0, this.knee);
    deviationAtStart = (float) Math.sqrt(variance(start));
    belowKnee = (float) (1 / Math.sqrt(floor));
  }

  public float variance(float mean) {
    float line = slope * mean + intercept;
    return line > floor ? line : floor;
  }

  /**
   * The standard deviation at a mean, without a branch, so that loops over it are vectorised. A
   * mean of NaN gives NaN.
   */
  public float deviation(float mean) {
    return (float) Math.sqrt(Math.max(floor, slope * mean + intercept));
  }

  public void variances(float[] means, float[] variances, int length) {
    float slope = this.slope;
    float intercept = this.intercept;
    float floor = this.floor;
    for (int i = 0; i < length; i++) {
      variances[i] = Math.max(floor, slope * means[i] + intercept);
    }
  }

  /** Sets {@code deviations} to the standard deviations at the means. */
  public void deviations(float[] means, float[] deviations, int length) {
    for (int i = 0; i < length; i++) {
      deviations[i] = deviation(means[i]);
    }
  }

  /** Like {@link VarianceLaw#stabilised}, in place, given the {@link #deviations}. */
  public void stabilise(float[] means, float[] deviations, int length) {
    // With no slope, everything counts as lying above the knee.
    float knee = slope == 0 ? -Float.MAX_VALUE : this.knee;
    float start = this.start;
    float deviationAtStart = this.deviationAtStart;
    float belowKnee = this.belowKnee;
    for (int i = 0; i < length; i++) {
      float above = Math.max(means[i], knee);
      means[i] =
          2 * (above - start) / (deviations[i] + deviationAtStart)
              + (means[i] - above + start) * belowKnee;
    }
  }
}
