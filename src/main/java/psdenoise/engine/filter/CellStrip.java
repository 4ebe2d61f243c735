package psdenoise.engine.filter;

import java.util.Arrays;
import psdenoise.engine.block.Grid;

/**
 * A run of cells along the first axis, in all their shifts along it. They share their rows, so the
 * transform across the rows is done once for all, with the samples of a row as its lanes.
 *
 * <p>For the transform along the rows, a <em>bundle</em> of rows is <em>split</em>: element
 * [k][lane] is then sample k of one row of one cell. A <em>column</em> numbers the cells of one
 * shift. With the shift 0 they start at multiples of their side; with any other, the last is
 * incomplete.
 */
public final class CellStrip {
  /** Target length of the inner loops: long enough to be efficient, yet in the L1 cache. */
  private static final int LANES = 600;

  private static final int MOST_SAMPLES = 1 << 16;

  /** Most samples of a joint filter's strip in all channels, unless that leaves too few cells. */
  private static final int MOST_JOINT_SAMPLES = 1 << 18;

  private static final int LEAST_JOINT_COLUMNS = 4;

  /** The cells before and after a strip's own, which overlap those when they are shifted. */
  private static final int EXTRA_COLUMNS = 2;

  /** The length of a cell along the first axis, and the number of cells side by side. */
  public final int side;

  public final int columns;

  /** The number of rows in a cell, and in a bundle. */
  public final int rows;

  public final int bundleRows;

  /** The length of a row, and the number of lanes of a split bundle. */
  public final int width;

  public final int lanes;

  public final int shifts;

  final CosineTransform across;
  final CosineTransform along;

  private final Grid grid;
  private final Grid section;
  private final float[] taperAlong;
  private final float[] taperAcross;

  /** Index in the block of each row's start; beyond the border, ~index of its mirror image. */
  private final int[] starts;

  private final int middleRow;
  private int left;

  CellStrip(CellLayout layout, Grid grid, int ownColumns) {
    Grid cell = layout.cell;
    this.grid = grid;
    side = cell.length(0);
    columns = ownColumns + EXTRA_COLUMNS;
    section = cell.resized(cell.perAxis(axis -> axis == 0 ? 1 : cell.length(axis)));
    rows = section.size();
    bundleRows = Math.min(rows, Integer.highestOneBit(Math.max(1, LANES / columns)));
    width = columns * side;
    lanes = columns * bundleRows;
    shifts = layout.shifts;
    across = new CosineTransform(section);
    along = new CosineTransform(cell.resized(cell.perAxis(axis -> axis == 0 ? side : 1)));
    taperAlong = Arrays.copyOf(layout.taper, side);
    taperAcross = new float[rows];
    for (int row = 0; row < rows; row++) {
      taperAcross[row] = layout.taper[row * side] / layout.taper[0];
    }
    starts = new int[rows];
    middleRow = (int) section.index(section.perAxis(axis -> section.length(axis) / 2));
  }

  static int mostColumns(Grid cell, int channels) {
    int rows = cell.size() / cell.length(0);
    int inCache = Math.min(MOST_SAMPLES / cell.size(), LANES / Math.min(rows, cell.length(0)));
    int inMemory = Math.max(LEAST_JOINT_COLUMNS, MOST_JOINT_SAMPLES / channels / cell.size());
    return Math.min(inCache, inMemory);
  }

  /** Moves the strip so that its first own cell has this corner. */
  void locate(int[] corner) {
    left = corner[0] - side;
    for (int row = 0; row < rows; row++) {
      int start = 0;
      boolean inside = true;
      for (int axis = 1; axis < corner.length; axis++) {
        int at = corner[axis] + row / section.stride(axis) % section.length(axis);
        inside &= at >= 0 && at < grid.length(axis);
        start += mirrored(at, axis) * grid.stride(axis);
      }
      starts[row] = inside ? start : ~start;
    }
  }

  /** The index within a row of a cell's first sample. */
  public int first(int shift, int column) {
    return column * side + offset(shift);
  }

  /** Whether a cell covers any of the samples to which the strip adds its result. */
  public boolean contributes(int shift, int column) {
    return first(shift, column) + side > ownStart() && first(shift, column) < ownEnd();
  }

  /** The index in the block of the sample in the middle of a cell. */
  public int middle(int shift, int column) {
    return start(middleRow) + mirrored(left + first(shift, column) + side / 2, 0);
  }

  /** Copies one row of the strip from a field, mirrored at the block's borders. */
  public void read(float[] field, int row, float[] values) {
    int start = start(row);
    int from = Math.max(0, -left);
    int to = Math.min(width, grid.length(0) - left);
    System.arraycopy(field, start + left + from, values, from, to - from);
    for (int x = 0; x < from; x++) {
      values[x] = field[start + mirrored(left + x, 0)];
    }
    for (int x = to; x < width; x++) {
      values[x] = field[start + mirrored(left + x, 0)];
    }
  }

  /** Adds a row, tapered across the rows, to the strip's own part of a field. */
  void add(float[] values, int row, float[] field, float[] spare) {
    if (starts[row] >= 0) {
      int from = ownStart();
      int count = ownEnd() - from;
      System.arraycopy(field, starts[row] + left + from, spare, from, count);
      RowLoops.addScaled(spare, taperAcross[row], values, from + count);
      System.arraycopy(spare, from, field, starts[row] + left + from, count);
    }
  }

  /** Rearranges one bundle of rows so that each row of each cell is a lane. */
  public void split(float[][] all, int bundle, float[][] split) {
    for (int row = 0; row < bundleRows; row++) {
      float[] values = all[bundle * bundleRows + row];
      for (int k = 0; k < side; k++) {
        float[] lane = split[k];
        for (int column = 0, first = row * columns; column < columns; column++) {
          lane[first + column] = values[column * side + k];
        }
      }
    }
  }

  /** The inverse of {@link #split}. */
  public void join(float[][] split, int bundle, float[][] all) {
    for (int row = 0; row < bundleRows; row++) {
      float[] values = all[bundle * bundleRows + row];
      for (int k = 0; k < side; k++) {
        float[] lane = split[k];
        for (int column = 0, first = row * columns; column < columns; column++) {
          values[column * side + k] = lane[first + column];
        }
      }
    }
  }

  /** Copies the cells of a shift out of a split bundle. They end in the following lane. */
  void shift(float[][] split, int shift, float[][] cells) {
    for (int k = 0; k < side; k++) {
      int at = k + offset(shift);
      System.arraycopy(split[at % side], at / side, cells[k], 0, lanes);
    }
  }

  /**
   * Adds the cells of a shift back to a split bundle, each lane with its weight, and tapered along
   * the rows. {@code cells} are overwritten.
   */
  void addShifted(float[][] cells, int shift, float[] weights, float[][] split) {
    for (int k = 0; k < side; k++) {
      int at = k + offset(shift);
      RowLoops.multiply(cells[k], weights, lanes);
      if (at >= side) {
        System.arraycopy(cells[k], 0, cells[k], 1, lanes - 1);
      }
      RowLoops.addScaled(split[at % side], taperAlong[k], cells[k], lanes);
    }
  }

  /** Adds to a row the weights that {@link #addShifted} gives its samples. */
  void addWeights(float[] ofCells, int shift, float[] row) {
    for (int column = 0; column < columns - 1; column++) {
      for (int k = 0, first = first(shift, column); k < side; k++) {
        row[first + k] += taperAlong[k] * ofCells[column];
      }
    }
  }

  /** Gives each lane the value of its cell. */
  void spread(float[] ofCells, float[] ofLanes) {
    for (int row = 0; row < bundleRows; row++) {
      System.arraycopy(ofCells, 0, ofLanes, row * columns, columns);
    }
  }

  private int ownStart() {
    return Math.max(side, -left);
  }

  private int ownEnd() {
    return Math.min(width - side, grid.length(0) - left);
  }

  private int offset(int shift) {
    return shift * side / shifts;
  }

  private int start(int row) {
    return starts[row] ^ (starts[row] >> 31);
  }

  private int mirrored(int position, int axis) {
    int at = position;
    int length = grid.length(axis);
    while (at < 0 || at >= length) {
      at = at < 0 ? -1 - at : 2 * length - 1 - at;
    }
    return at;
  }
}
