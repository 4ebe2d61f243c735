package psdenoise.engine.block;

import java.util.Arrays;

/** A movable box on a grid, copied row by row to and from a buffer. It deals with the borders. */
public final class BoxCopier {
  private static final int OUTSIDE = Integer.MIN_VALUE;

  private final Grid grid;
  private final int[] steps;
  private final int[] lead;
  private final int[] shape;
  private final int[] inBuffer;
  private final int[] inGrid;
  private int firstInside;
  private int endInside;

  /**
   * The box starts {@code lead} before its origin; its rows lie {@code steps} apart on the grid,
   * and start at {@code inBuffer}.
   */
  public BoxCopier(Grid grid, int[] steps, int[] lead, int[] shape, int[] inBuffer) {
    this.grid = grid;
    this.lead = lead;
    this.steps = steps;
    this.shape = shape;
    this.inBuffer = inBuffer;
    inGrid = new int[inBuffer.length];
  }

  /** The origin must be on the grid. */
  public void moveTo(int[] origin) {
    int x = origin[0] - lead[0];
    firstInside = Math.max(0, -x);
    endInside = Math.min(shape[0], grid.length(0) - x);
    inGrid[0] = x;
    int rows = 1;
    for (int axis = 1; axis < shape.length; axis++) {
      // This runs backwards because the rows listed so far are the pattern for the later ones, and
      // must be overwritten last.
      for (int i = shape[axis] - 1; i >= 0; i--) {
        int at = origin[axis] + (i - lead[axis]) * steps[axis];
        boolean inside = at >= 0 && at < grid.length(axis);
        int shift = at * grid.stride(axis);
        for (int row = 0; row < rows; row++) {
          inGrid[i * rows + row] = inside && inGrid[row] != OUTSIDE ? inGrid[row] + shift : OUTSIDE;
        }
      }
      rows *= shape[axis];
    }
  }

  public int size() {
    return shape[0] * inGrid.length;
  }

  public void read(float[] field, float[] buffer, float outside) {
    for (int row = 0; row < inGrid.length; row++) {
      if (inGrid[row] != OUTSIDE) {
        System.arraycopy(
            field,
            inGrid[row] + firstInside,
            buffer,
            inBuffer[row] + firstInside,
            endInside - firstInside);
      }
    }
    fillOutside(buffer, outside);
  }

  /** Sets the places that lie off the grid. */
  public void fillOutside(float[] buffer, float value) {
    for (int row = 0; row < inGrid.length; row++) {
      int at = inBuffer[row];
      if (inGrid[row] == OUTSIDE) {
        Arrays.fill(buffer, at, at + shape[0], value);
      } else if (endInside - firstInside < shape[0]) {
        Arrays.fill(buffer, at, at + firstInside, value);
        Arrays.fill(buffer, at + endInside, at + shape[0], value);
      }
    }
  }

  public void write(float[] buffer, float[] field) {
    for (int row = 0; row < inGrid.length; row++) {
      if (inGrid[row] != OUTSIDE) {
        System.arraycopy(
            buffer,
            inBuffer[row] + firstInside,
            field,
            inGrid[row] + firstInside,
            endInside - firstInside);
      }
    }
  }
}
