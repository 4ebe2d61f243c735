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
      int count = (int) Math.ceil(grid.length(axis) / Math.max(1, Math.rint(wanted)));
      shape[axis] = (grid.length(axis) - 1) / count + 1;
      left /= shape[axis];
    }
    return new Tiling(grid, shape);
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
