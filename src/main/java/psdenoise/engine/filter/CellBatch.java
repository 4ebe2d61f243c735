package psdenoise.engine.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import psdenoise.engine.block.Grid;

/** Cells that one thread filters together, a cell to a lane. */
public final class CellBatch {
  private final Grid cell;
  private final CosineTransform transform;

  private final float[] taper;
  private final int[][] positions;
  private final int middle;

  private final float[][] spare;

  /**
   * The index of each sample in the block. Beyond the border it is that of the mirror image, with
   * its bits inverted.
   */
  private final int[][] indices;

  private int lanes;

  CellBatch(CellLayout layout, int capacity) {
    cell = layout.cell;
    taper = layout.taper;
    transform = new CosineTransform(cell);
    middle = (int) cell.index(cell.perAxis(axis -> cell.length(axis) / 2));
    positions = IntStream.range(0, cell.size()).mapToObj(cell::position).toArray(int[][]::new);
    spare = new float[Arrays.stream(cell.lengths()).max().orElse(1)][capacity];
    indices = new int[cell.size()][capacity];
  }

  void locate(Grid grid, int[] first, Grid cells, int start, int count) {
    lanes = count;
    int[] bases = new int[count];
    List<Integer> atBorder = new ArrayList<>();
    for (int lane = 0; lane < count; lane++) {
      int[] corner = corner(first, cells, start + lane);
      bases[lane] = (int) grid.index(corner);
      for (int axis = 0; axis < corner.length; axis++) {
        if (corner[axis] < 0 || corner[axis] + cell.length(axis) > grid.length(axis)) {
          atBorder.add(lane);
          break;
        }
      }
    }
    for (int k = 0; k < indices.length; k++) {
      int offset = (int) grid.index(positions[k]);
      for (int lane = 0; lane < count; lane++) {
        indices[k][lane] = bases[lane] + offset;
      }
    }
    for (int lane : atBorder) {
      mirror(grid, corner(first, cells, start + lane), lane);
    }
  }

  private int[] corner(int[] first, Grid cells, int index) {
    int[] corner = cells.position(index);
    Arrays.setAll(corner, axis -> first[axis] + corner[axis] * cell.length(axis));
    return corner;
  }

  private void mirror(Grid grid, int[] corner, int lane) {
    for (int k = 0; k < indices.length; k++) {
      int index = 0;
      boolean inside = true;
      for (int axis = 0; axis < corner.length; axis++) {
        int length = grid.length(axis);
        int at = corner[axis] + positions[k][axis];
        while (at < 0 || at >= length) {
          at = at < 0 ? -1 - at : 2 * length - 1 - at;
          inside = false;
        }
        index += at * grid.stride(axis);
      }
      indices[k][lane] = inside ? index : ~index;
    }
  }

  /** How many cells it holds at present. */
  public int lanes() {
    return lanes;
  }

  /** A row for each sample or coefficient of a cell, with a lane for each cell. */
  public float[][] newRows() {
    return new float[cell.size()][indices[0].length];
  }

  public float[] newLanes() {
    return new float[indices[0].length];
  }

  /** The index in the block of the sample in the middle of a cell. */
  public int middle(int lane) {
    int index = indices[middle][lane];
    return index ^ (index >> 31);
  }

  public void gather(float[] field, float[][] rows) {
    for (int k = 0; k < rows.length; k++) {
      int[] sources = indices[k];
      float[] row = rows[k];
      for (int lane = 0; lane < lanes; lane++) {
        row[lane] = field[sources[lane] ^ (sources[lane] >> 31)];
      }
    }
  }

  /**
   * Gives missing samples, which are NaN, the cell's mean, as that adds the least structure. {@code
   * coverage} gets the share of the others.
   */
  public void fillMissing(float[][] rows, float[] coverage) {
    Arrays.fill(coverage, 0);
    for (float[] row : rows) {
      for (int lane = 0; lane < lanes; lane++) {
        coverage[lane] += row[lane];
      }
    }
    for (int lane = 0; lane < lanes; lane++) {
      coverage[lane] = Float.isNaN(coverage[lane]) ? fillMissing(rows, lane) : 1;
    }
  }

  public void forward(float[][] rows) {
    transform.forward(rows, spare, lanes);
  }

  public void inverse(float[][] rows) {
    transform.inverse(rows, spare, lanes);
  }

  /**
   * Adds the cells to a field, each with a weight that tapers towards its border, and those weights
   * to a second field.
   */
  public void scatter(float[][] rows, float[] cellWeights, float[] sums, float[] weights) {
    for (int k = 0; k < rows.length; k++) {
      int[] targets = indices[k];
      float[] row = rows[k];
      for (int lane = 0; lane < lanes; lane++) {
        if (targets[lane] >= 0) {
          float weight = taper[k] * cellWeights[lane];
          sums[targets[lane]] += weight * row[lane];
          weights[targets[lane]] += weight;
        }
      }
    }
  }

  private static float fillMissing(float[][] rows, int lane) {
    DoubleSummaryStatistics existing =
        Arrays.stream(rows)
            .mapToDouble(row -> row[lane])
            .filter(Double::isFinite)
            .summaryStatistics();
    for (float[] row : rows) {
      row[lane] = Float.isNaN(row[lane]) ? (float) existing.getAverage() : row[lane];
    }
    return Math.max(1f, (float) existing.getCount()) / rows.length;
  }
}
