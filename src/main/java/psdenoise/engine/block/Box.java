package psdenoise.engine.block;

import java.util.function.IntUnaryOperator;

/** A rectangular part of a grid. */
public final class Box {
  /** Takes a run of samples that is contiguous in both of two layouts. */
  public interface Run {
    void accept(long inGrid, int inArray, int length);
  }

  public final int[] min;
  public final int[] shape;

  public Box(int[] min, int[] shape) {
    this.min = min;
    this.shape = shape;
  }

  static Box whole(Grid grid) {
    return new Box(new int[grid.dimensions()], grid.lengths());
  }

  Box padded(int[] reach, Grid grid) {
    int[] first = grid.perAxis(axis -> Math.max(0, min[axis] - reach[axis]));
    IntUnaryOperator end =
        axis -> (int) Math.min(grid.length(axis), (long) min[axis] + shape[axis] + reach[axis]);
    return new Box(first, grid.perAxis(axis -> end.applyAsInt(axis) - first[axis]));
  }

  /**
   * Walks this box, in the longest runs possible, through a grid and an array that holds {@code
   * outer}.
   */
  public void forEachRun(Grid grid, Box outer, Run run) {
    int merged = 1;
    while (merged < shape.length && shape[merged - 1] == grid.length(merged - 1)) {
      merged++;
    }
    Grid own = grid.resized(shape);
    Grid array = grid.resized(outer.shape);
    int length = merged == shape.length ? own.size() : own.stride(merged);
    for (int start = 0; start < own.size(); start += length) {
      int[] position = own.position(start);
      run.accept(
          grid.index(grid.perAxis(axis -> min[axis] + position[axis])),
          (int) array.index(grid.perAxis(axis -> min[axis] - outer.min[axis] + position[axis])),
          length);
    }
  }
}
