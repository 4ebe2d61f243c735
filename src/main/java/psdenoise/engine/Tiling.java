package psdenoise.engine;

/** Cuts a grid into boxes of one shape. The cut never depends on the number of threads. */
final class Tiling {
  private final Grid grid;
  private final int[] shape;
  private final Grid tiles;

  Tiling(Grid grid, int[] shape) {
    this.grid = grid;
    this.shape = shape.clone();
    tiles = grid.resized(grid.perAxis(axis -> (grid.length(axis) - 1) / shape[axis] + 1));
  }

  /**
   * Compact tiles of about {@code samples} samples, with rows no longer than {@code longestRow}.
   */
  static Tiling compact(Grid grid, int longestRow, int samples) {
    int dimensions = grid.dimensions();
    int[] shape = new int[dimensions];
    double left = samples;
    for (int axis = 0; axis < dimensions; axis++) {
      double wanted =
          axis == 0 && dimensions > 1 ? longestRow : Math.pow(left, 1.0 / (dimensions - axis));
      shape[axis] = evenShare(grid.length(axis), (int) Math.max(1, Math.rint(wanted)));
      left /= shape[axis];
    }
    return new Tiling(grid, shape);
  }

  /** Tiles of about {@code samples} samples that fill each axis before they grow along the next. */
  static Tiling contiguous(Grid grid, int samples) {
    int[] shape = new int[grid.dimensions()];
    for (int axis = 0, left = samples; axis < shape.length; axis++) {
      shape[axis] = evenShare(grid.length(axis), Math.max(1, left));
      left /= shape[axis];
    }
    return new Tiling(grid, shape);
  }

  /** The length of the fewest equal parts that are no longer than {@code most}. */
  private static int evenShare(int length, int most) {
    return (length - 1) / ((length - 1) / most + 1) + 1;
  }

  int count() {
    return tiles.size();
  }

  int[] shape() {
    return shape.clone();
  }

  /** Cut off where the grid ends. */
  Box box(int tile) {
    int[] position = tiles.position(tile);
    int[] min = grid.perAxis(axis -> position[axis] * shape[axis]);
    return new Box(min, grid.perAxis(axis -> Math.min(shape[axis], grid.length(axis) - min[axis])));
  }
}
