package psdenoise.engine;

import java.util.Arrays;

/** The shape and spacing of one volume, stored flat with the first axis fastest. */
public final class Grid {
  private final int[] lengths;
  private final double[] spacing;
  private final int[] strides;
  private final int size;

  /** Spacing is rescaled so that the finest edge is 1. */
  public Grid(int[] lengths, double[] spacing) {
    this.lengths = lengths.clone();
    double finest = Arrays.stream(spacing).min().orElse(1);
    this.spacing = Arrays.stream(spacing).map(edge -> edge / finest).toArray();
    strides = new int[lengths.length];
    int count = 1;
    for (int axis = 0; axis < lengths.length; axis++) {
      strides[axis] = count;
      count = Math.multiplyExact(count, lengths[axis]);
    }
    size = count;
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

  public int stride(int axis) {
    return strides[axis];
  }

  public int size() {
    return size;
  }

  public int coordinate(int index, int axis) {
    return index / strides[axis] % lengths[axis];
  }
}
