package psdenoise.io;

/** One axis of an image: how many samples it has, and where they lie. Immutable. */
public final class Axis {
  private final int length;
  private final double step;
  private final double origin;
  private final String unit;
  private final boolean measured;

  /** {@code origin} is the position, in samples, at which the coordinate is 0. */
  public Axis(int length, double step, double origin, String unit) {
    this(length, step, origin, unit, true);
  }

  private Axis(int length, double step, double origin, String unit, boolean measured) {
    this.length = length;
    this.step = step;
    this.origin = origin;
    this.unit = unit;
    this.measured = measured;
  }

  static Axis inPixels(int length) {
    return new Axis(length, 1, 0, "pixel", false);
  }

  /** A time axis whose interval is not known. */
  static Axis inFrames(int length) {
    return new Axis(length, 0, 0, "sec", false);
  }

  public int length() {
    return length;
  }

  /** The distance between samples, in {@link #unit()}. A frame interval of 0 is not known. */
  public double step() {
    return step;
  }

  public double origin() {
    return origin;
  }

  public String unit() {
    return unit;
  }

  /** Whether the step is known, and not just a placeholder. */
  public boolean hasStep() {
    return measured && step != 0 && Double.isFinite(step);
  }

  /** The step's size in micrometres, or NaN if it is not known or no length. */
  public double micrometres() {
    return hasStep() && !Units.isPrintResolution(step, unit)
        ? Math.abs(step) * Units.micrometres(unit)
        : Double.NaN;
  }

  /** The step in seconds; 0 if it is not known, and NaN if its unit is no time. */
  public double seconds() {
    return step * Units.seconds(unit);
  }

  public Axis withLength(int samples) {
    return new Axis(samples, step, origin, unit, measured);
  }

  /** A copy whose first sample lies at a position, if that and the step are known lengths. */
  Axis startingAt(double micrometres) {
    double samples = 0 - micrometres / micrometres() * Math.signum(step);
    return Double.isFinite(samples) ? new Axis(length, step, samples, unit, measured) : this;
  }

  public Axis withUnknownStep() {
    return new Axis(length, step, origin, unit, false);
  }

  public Axis withStep(double distance, String itsUnit) {
    return new Axis(length, distance, origin, itsUnit);
  }
}
