package psdenoise.noise.sample;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A probe as a small picture along the two axes of a {@link PlaneSample}. A signal has one row. */
public final class ProbePlane {
  public final double[] values;
  public final int width;
  public final int height;
  private final int start;
  private final int xStride;
  private final int yStride;

  /** A function of a position in the plane. */
  interface AtPixel {
    double at(int x, int y);
  }

  /** The plane whose first value has the index {@code start} in the probe. */
  private ProbePlane(double[] values, int start, int width, int height, int xStride, int yStride) {
    this.values = values;
    this.start = start;
    this.width = width;
    this.height = height;
    this.xStride = xStride;
    this.yStride = yStride;
  }

  ProbePlane(Probe probe, int[] imageAxes, int start) {
    this(
        probe.values,
        start,
        (int) probe.box.dimension(imageAxes[0]),
        imageAxes.length == 2 ? (int) probe.box.dimension(imageAxes[1]) : 1,
        probe.stride(imageAxes[0]),
        probe.stride(imageAxes[imageAxes.length - 1]));
  }

  /** All planes of a probe that also extends along other axes, in storage order. */
  public static List<ProbePlane> layersOf(Probe probe, int[] imageAxes) {
    return IntStream.range(0, probe.values.length)
        .filter(
            i ->
                Arrays.stream(imageAxes)
                    .allMatch(axis -> i / probe.stride(axis) % probe.box.dimension(axis) == 0))
        .mapToObj(first -> new ProbePlane(probe, imageAxes, first))
        .collect(Collectors.toList());
  }

  /** A function's values at all pixels, row by row. */
  DoubleStream map(AtPixel function) {
    return IntStream.range(0, width * height).mapToDouble(i -> function.at(i % width, i / width));
  }

  /** The value at a position; NaN outside the probe, and where a sample takes no part. */
  double get(int x, int y) {
    return x < 0 || y < 0 || x >= width || y >= height ? Double.NaN : values[index(x, y)];
  }

  /** The second difference along x. */
  double bend(int x, int y) {
    return get(x - 1, y) - 2 * get(x, y) + get(x + 1, y);
  }

  public int index(int x, int y) {
    return start + x * xStride + y * yStride;
  }

  /** A view in which the given one of its two axes is x. */
  ProbePlane along(int axis) {
    return axis == 0 ? this : new ProbePlane(values, start, height, width, yStride, xStride);
  }
}
