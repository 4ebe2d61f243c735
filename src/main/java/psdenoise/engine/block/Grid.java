package psdenoise.engine.block;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The shape and spacing of a volume or block, stored flat with the first axis fastest. */
public final class Grid {
  private final int[] lengths;
  private final double[] spacing;
  private final long[] strides;

  /** Spacing is rescaled so that the finest edge is 1. */
  public Grid(int[] lengths, double[] spacing) {
    this.lengths = lengths.clone();
    double finest = Double.POSITIVE_INFINITY;
    for (double edge : spacing) {
      finest = Math.min(finest, edge);
    }
    this.spacing = new double[spacing.length];
    for (int axis = 0; axis < spacing.length; axis++) {
      this.spacing[axis] = spacing[axis] / finest;
    }
    strides = new long[lengths.length + 1];
    strides[0] = 1;
    for (int axis = 0; axis < lengths.length; axis++) {
      strides[axis + 1] = Math.multiplyExact(strides[axis], lengths[axis]);
    }
  }

  public int dimensions() {
    return lengths.length;
  }

  public int length(int axis) {
    return lengths[axis];
  }

  public int[] lengths() {
    return lengths.clone();
  }

  public double spacing(int axis) {
    return spacing[axis];
  }

  /** The length of the longest side, in units of the finest voxel edge. */
  public double extent() {
    return IntStream.range(0, lengths.length)
        .mapToDouble(axis -> lengths[axis] * spacing[axis])
        .max()
        .orElse(1);
  }

  /** The number of samples, which may exceed an int. */
  public long count() {
    return strides[lengths.length];
  }

  /** The number of samples of a grid that fits an array. */
  public int size() {
    return Math.toIntExact(count());
  }

  public int stride(int axis) {
    return (int) strides[axis];
  }

  public Grid resized(int[] shape) {
    return new Grid(shape, spacing);
  }

  public int[] perAxis(IntUnaryOperator value) {
    int[] values = new int[lengths.length];
    Arrays.setAll(values, value);
    return values;
  }

  public long index(int[] position) {
    long index = 0;
    for (int axis = 0; axis < lengths.length; axis++) {
      index += position[axis] * strides[axis];
    }
    return index;
  }

  /** The index at which each row of a box starts. */
  public int[] rowStarts(int[] corner, int[] shape) {
    int rows = 1;
    for (int axis = 1; axis < shape.length; axis++) {
      rows *= shape[axis];
    }
    int[] starts = new int[rows];
    starts[0] = (int) index(corner);
    for (int axis = 1, listed = 1; axis < shape.length; listed *= shape[axis++]) {
      for (int row = listed; row < listed * shape[axis]; row++) {
        starts[row] = starts[row - listed] + stride(axis);
      }
    }
    return starts;
  }

  /** Whether a sample has {@code before} and {@code after} neighbours along an axis. */
  public boolean isInside(int index, int axis, int before, int after) {
    int at = index / stride(axis) % lengths[axis];
    return at >= before && at + after < lengths[axis];
  }

  public int[] position(long index) {
    return perAxis(axis -> (int) (index / strides[axis] % lengths[axis]));
  }
}
