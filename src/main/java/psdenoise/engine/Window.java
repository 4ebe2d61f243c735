package psdenoise.engine;

import java.util.Arrays;

/**
 * A movable box on a grid, copied row by row to and from compact buffers.
 *
 * <p>The JIT only vectorises a loop whose arrays all use the same index, so a neighbour offset is
 * applied here, by copying, and not in the loop. Copying also deals with the borders.
 */
final class Window {
  private static final int OUTSIDE = Integer.MIN_VALUE;

  private final Grid grid;
  private final int[] shape;
  private final int[] rowStarts;
  private int firstInside;
  private int endInside;

  Window(Grid grid, int[] shape) {
    this.grid = grid;
    this.shape = shape.clone();
    rowStarts = new int[stride(shape.length) / shape[0]];
  }

  int size() {
    return shape[0] * rowStarts.length;
  }

  /** The distance in a buffer between neighbours along an axis. */
  int stride(int axis) {
    int stride = 1;
    for (int i = 0; i < axis; i++) {
      stride *= shape[i];
    }
    return stride;
  }

  /** Puts the first corner at origin + offset, and tells whether any of the box is on the grid. */
  boolean moveTo(int[] origin, int[] offset) {
    int x = origin[0] + offset[0];
    firstInside = Math.min(shape[0], Math.max(0, -x));
    endInside = Math.max(firstInside, Math.min(shape[0], grid.length(0) - x));
    boolean overlaps = firstInside < endInside;
    rowStarts[0] = overlaps ? x : OUTSIDE;
    int rows = 1;
    for (int axis = 1; axis < shape.length; axis++) {
      int corner = origin[axis] + offset[axis];
      overlaps &= corner < grid.length(axis) && corner + shape[axis] > 0;
      // Backwards, as the rows listed so far are the pattern for all later ones.
      for (int i = shape[axis] - 1; i >= 0; i--) {
        boolean inside = corner + i >= 0 && corner + i < grid.length(axis);
        int shift = (corner + i) * grid.stride(axis);
        for (int row = 0; row < rows; row++) {
          rowStarts[i * rows + row] =
              inside && rowStarts[row] != OUTSIDE ? rowStarts[row] + shift : OUTSIDE;
        }
      }
      rows *= shape[axis];
    }
    return overlaps;
  }

  void read(float[] field, float[] buffer, float outside) {
    int width = shape[0];
    for (int row = 0, end; row < rowStarts.length; row = end) {
      end = row + 1;
      if (rowStarts[row] == OUTSIDE) {
        Arrays.fill(buffer, row * width, end * width, outside);
        continue;
      }
      // Rows as wide as the grid follow each other, and one copy serves them all.
      while (end < rowStarts.length && rowStarts[end] == rowStarts[end - 1] + width) {
        end++;
      }
      System.arraycopy(
          field,
          rowStarts[row] + firstInside,
          buffer,
          row * width + firstInside,
          (end - row - 1) * width + endInside - firstInside);
      for (int i = 0; i < width; i++) {
        i = i == firstInside ? endInside : i;
        for (int at = row * width + i; i < width && at < end * width; at += width) {
          buffer[at] = outside;
        }
      }
    }
  }

  /**
   * Writes the leading corner of a buffer that has the shape of the larger window {@code layout}.
   */
  void write(float[] buffer, Window layout, float[] field) {
    for (int row = 0; row < rowStarts.length; row++) {
      if (rowStarts[row] == OUTSIDE) {
        continue;
      }
      int at = 0;
      for (int axis = 1, rest = row; axis < shape.length; rest /= shape[axis++]) {
        at += rest % shape[axis] * layout.stride(axis);
      }
      System.arraycopy(
          buffer, at + firstInside, field, rowStarts[row] + firstInside, endInside - firstInside);
    }
  }
}
