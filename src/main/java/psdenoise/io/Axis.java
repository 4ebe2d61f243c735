package psdenoise.io;

/** One axis of an image: how many samples it has, and where they lie. Immutable. */
public final class Axis {
  private final int length;
  private final double step;
  private final double origin;
  private final String unit;

  /** {@code origin} is the position, in samples, at which the coordinate is 0. */
  public Axis(int length, double step, double origin, String unit) {
    this.length = length;
    this.step = step;
    this.origin = origin;
    this.unit = unit;
  }

  static Axis inPixels(int length) {
    return new Axis(length, 1, 0, "pixel");
  }

  /** A time axis whose interval is not known. */
  static Axis inFrames(int length) {
    return new Axis(length, 0, 0, "sec");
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

  public Axis withLength(int samples) {
    return new Axis(samples, step, origin, unit);
  }

  public Axis withStep(double distance, String itsUnit) {
    return new Axis(length, distance, origin, itsUnit);
  }
}
