package psdenoise.engine.block;

/** Cuts a grid into boxes of one shape. */
public final class Tiling {
  private final Grid grid;
  private final int[] shape;
  private final Grid tiles;

  public Tiling(Grid grid, int[] shape) {
    this.grid = grid;
    this.shape = shape.clone();
    tiles = grid.resized(grid.perAxis(axis -> (grid.length(axis) - 1) / shape[axis] + 1));
  }

  /**
   * A tile shape of about {@code samples} samples. Its first axes are no longer than {@code
   * leading}; the others, and always the last, share the rest evenly.
   */
  public static int[] compactShape(Grid grid, int samples, int... leading) {
    int dimensions = grid.dimensions();
    int[] shape = new int[dimensions];
    double left = samples;
    for (int axis = 0; axis < dimensions; axis++) {
      // A power of two divides the usual sizes, and leaves no tile half empty.
      int even = Integer.highestOneBit((int) (1.5 * Math.pow(left, 1.0 / (dimensions - axis))));
      int wanted = axis < Math.min(leading.length, dimensions - 1) ? leading[axis] : even;
      shape[axis] = evenShare(grid.length(axis), Math.max(1, wanted));
      left /= shape[axis];
    }
    return shape;
  }

  /** The length of the fewest equal parts that are no longer than {@code most}. */
  public static int evenShare(int length, int most) {
    return (length - 1) / ((length - 1) / most + 1) + 1;
  }

  public int count() {
    return tiles.size();
  }

  /** The box of a tile, cut off where the grid ends. */
  public Box box(int tile) {
    int[] position = tiles.position(tile);
    int[] min = grid.perAxis(axis -> position[axis] * shape[axis]);
    return new Box(min, grid.perAxis(axis -> Math.min(shape[axis], grid.length(axis) - min[axis])));
  }
}
