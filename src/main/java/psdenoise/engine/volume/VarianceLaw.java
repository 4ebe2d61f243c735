package psdenoise.engine.volume;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/** Noise whose variance is a line in the mean, down to a floor. */
public final class VarianceLaw implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final VarianceLaw UNIT = new VarianceLaw(0, 1, 1);

  private final double slope;
  private final double intercept;
  private final double floor;

  /** The mean at which the line meets the floor. */
  private final double knee;

  /** The lower limit of the transform's integral: the knee or 0, whichever is larger. */
  private final double start;

  private final double deviationAtStart;

  /** The slope of the transform below the knee. */
  private final double belowKnee;

  public VarianceLaw(double slope, double intercept, double floor) {
    this.slope = slope;
    this.intercept = intercept;
    this.floor = slope == 0 ? intercept : floor;
    knee = slope == 0 ? 0 : (floor - intercept) / slope;
    start = Math.max(0, knee);
    deviationAtStart = Math.sqrt(variance(start));
    belowKnee = 1 / Math.sqrt(this.floor);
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
  public float stabilised(float mean) {
    if (slope == 0) {
      return (float) (mean * belowKnee);
    }
    double above = mean > knee ? mean : knee;
    double onLine = 2 * (above - start) / (Math.sqrt(variance(above)) + deviationAtStart);
    return (float) (onLine + (mean - above + start) * belowKnee);
  }

  /** The inverse of {@link #stabilised}. */
  public float unstabilised(float level) {
    double atKnee = stabilised((float) knee);
    if (slope == 0 || level < atKnee) {
      return (float) (knee + (level - atKnee) / belowKnee);
    }
    double onLine = level - start * belowKnee;
    return (float) (start + onLine * (deviationAtStart + slope * onLine / 4));
  }

  /** Whether the variance is 1 everywhere, so that stabilising changes nothing. */
  public boolean isUnit() {
    return slope == 0 && intercept == 1;
  }

  public void stabilise(float[] means, float[] levels, int from, int to) {
    if (isUnit()) {
      System.arraycopy(means, from, levels, from, to - from);
      return;
    }
    for (int i = from; i < to; i++) {
      levels[i] = stabilised(means[i]);
    }
  }

  /** The Gaussian divergence between two stabilised means. */
  public double divergence(double a, double b) {
    return Math.pow(stabiliserAround(a).applyAsDouble(b), 2) / 2;
  }

  /**
   * The transform for values in any units, which is 0 at {@code centre}. It rises with the light,
   * so it turns an inverted image over.
   */
  public DoubleUnaryOperator stabiliserAround(double centre) {
    VarianceLaw centred = inUnits(centre, direction());
    return value -> centred.stabilised((float) (direction() * (value - centre)));
  }

  /** The inverse of {@link #stabiliserAround}. */
  public DoubleUnaryOperator unstabiliserAround(double centre) {
    VarianceLaw centred = inUnits(centre, direction());
    return level -> centre + direction() * centred.unstabilised((float) level);
  }

  /** −1 if the variance falls with the mean, else 1. The transform needs a line that rises. */
  double direction() {
    return slope < 0 ? -1 : 1;
  }

  /** The same noise for values (y − centre) / scale. */
  VarianceLaw inUnits(double centre, double scale) {
    return new VarianceLaw(
        slope / scale, (slope * centre + intercept) / scale / scale, floor / scale / scale);
  }

  public VarianceLaw times(double factor) {
    return new VarianceLaw(slope * factor, intercept * factor, floor * factor);
  }

  public FloatLaw inFloats() {
    return new FloatLaw(slope, intercept, floor, knee);
  }
}
