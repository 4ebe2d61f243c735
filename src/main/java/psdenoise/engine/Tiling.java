package psdenoise.engine;

import java.util.Arrays;

/** Cuts a grid into boxes of one shape. The cut never depends on the number of threads. */
final class Tiling {
  private final int[] shape;
  private final int[] counts;

  /** Tiles of about {@code samples} samples, with rows no longer than {@code longestRow}. */
  Tiling(Grid grid, int longestRow, int samples) {
    int dimensions = grid.dimensions();
    shape = new int[dimensions];
    counts = new int[dimensions];
    double left = samples;
    for (int axis = 0; axis < dimensions; axis++) {
      double wanted =
          axis == 0 && dimensions > 1 ? longestRow : Math.pow(left, 1.0 / (dimensions - axis));
      counts[axis] = (int) Math.ceil(grid.length(axis) / Math.max(1, Math.rint(wanted)));
      shape[axis] = (grid.length(axis) - 1) / counts[axis] + 1;
      counts[axis] = (grid.length(axis) - 1) / shape[axis] + 1;
      left /= shape[axis];
    }
  }

  int count() {
    return Arrays.stream(counts).reduce(1, (a, b) -> a * b);
  }

  int[] shape() {
    return shape.clone();
  }

  int[] origin(int tile) {
    int[] origin = new int[shape.length];
    int rest = tile;
    for (int axis = 0; axis < shape.length; axis++) {
      origin[axis] = rest % counts[axis] * shape[axis];
      rest /= counts[axis];
    }
    return origin;
  }
}
