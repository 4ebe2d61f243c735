package psdenoise.noise.sample;

/** A probe as a small picture along the two axes of a {@link PlaneSample}. A signal has one row. */
public final class ProbePlane {
  public final double[] values;
  public final int width;
  public final int height;
  private final int xStride;
  private final int yStride;

  public ProbePlane(Probe probe, int[] imageAxes) {
    this(
        probe.values,
        (int) probe.box.dimension(imageAxes[0]),
        imageAxes.length == 2 ? (int) probe.box.dimension(imageAxes[1]) : 1,
        probe.stride(imageAxes[0]),
        probe.stride(imageAxes[imageAxes.length - 1]));
  }

  private ProbePlane(double[] values, int width, int height, int xStride, int yStride) {
    this.values = values;
    this.width = width;
    this.height = height;
    this.xStride = xStride;
    this.yStride = yStride;
  }

  /** The value at a position; NaN outside the probe, and where a sample takes no part. */
  double get(int x, int y) {
    return x < 0 || y < 0 || x >= width || y >= height ? Double.NaN : values[index(x, y)];
  }

  public int index(int x, int y) {
    return x * xStride + y * yStride;
  }

  /** A view in which the given one of its two axes is x. */
  ProbePlane along(int axis) {
    return axis == 0 ? this : new ProbePlane(values, height, width, yStride, xStride);
  }
}
