package psdenoise.engine.filter;

import java.util.Arrays;
import java.util.function.BiConsumer;
import psdenoise.engine.block.AlignedBuffers;
import psdenoise.engine.block.Bins;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Box;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;

/**
 * Averages a block's samples into its {@link Bins}, and interpolates binned maps back. Both work
 * row by row, while the rows are in the cache.
 */
public final class Binning {
  private static final int LONGEST_ROW = 2048;

  private final Block block;
  private final Grid grid;
  private final Bins bins;
  private final Grid binGrid;
  private final int[] origin;
  private final int[] binOrigin;

  /** Each sample's share of its bin. */
  private final float shareOfBin;

  /** For the fields that lie on bins. */
  public Binning(Block block) {
    this(block, new Bins(block.volume()), block.bins().origin(), block.bins().grid().lengths());
  }

  private Binning(Block block, Bins bins, int[] binOrigin, int[] binCounts) {
    this.block = block;
    this.bins = bins;
    this.binOrigin = binOrigin;
    shareOfBin = 1f / bins.samples();
    grid = block.grid();
    binGrid = grid.resized(binCounts);
    origin = block.origin();
  }

  /** For maps on the {@link Bins#fine} bins, which a task keeps in its scratch arrays. */
  public static Binning fine(Block block) {
    Bins bins = Bins.fine(block.volume());
    Box touched = bins.covering(new Box(block.origin(), block.grid().lengths()));
    return new Binning(block, bins, touched.min, touched.shape);
  }

  /** Runs over all bins, on all threads. */
  public void forRanges(Workers.Range work) {
    block.workers().forRanges(binGrid.size(), work);
  }

  void filter(ShortFilter filter, int axis, float[] map) {
    filter.apply(binGrid, block.workers(), axis, map, map);
  }

  /** Sets each bin of the {@code means} to the mean of what {@code terms} adds to its arrays. */
  public void average(BiConsumer<Row, float[][]> terms, float[]... means) {
    forEachGroup(
        false,
        means.length,
        (corner, shape, sums, row) -> {
          for (float[] sum : sums) {
            Arrays.fill(sum, 0);
          }
          for (int start : grid.rowStarts(corner, shape)) {
            terms.accept(row.moveTo(start, shape[0]), sums);
          }
          int[] firstBin =
              grid.perAxis(
                  axis -> (origin[axis] + corner[axis]) / bins.side(axis) - binOrigin[axis]);
          int first = (int) binGrid.index(firstBin);
          int lead = (origin[0] + corner[0]) % bins.side(0);
          for (int map = 0; map < means.length; map++) {
            narrow(sums[map], lead, shape[0], means[map], first);
          }
        });
  }

  /** Hands {@code use} each row of the map, interpolated linearly between the bins' middles. */
  public void interpolate(float[] map, BiConsumer<Row, float[]> use) {
    interpolateAll((row, values) -> use.accept(row, values[0]), map);
  }

  /** Like {@link #interpolate}, for several maps at once. */
  public void interpolateAll(BiConsumer<Row, float[][]> use, float[]... maps) {
    Grid corners = grid.resized(grid.perAxis(axis -> axis > 0 && bins.side(axis) > 1 ? 2 : 1));
    forEachGroup(
        true,
        (1 + corners.size()) * maps.length,
        (corner, shape, rows, row) -> {
          // All rows of a group lie between the same rows of bins, which are widened once.
          for (int k = 0; k < corners.size(); k++) {
            int[] step = corners.position(k);
            int[] bin = grid.perAxis(axis -> within(below(axis, corner[axis]) + step[axis], axis));
            bin[0] = 0;
            for (int map = 0; map < maps.length; map++) {
              float[] widened = rows[(1 + k) * maps.length + map];
              widen(maps[map], (int) binGrid.index(bin), corner[0], shape[0], widened);
            }
          }
          int[] at = corner.clone();
          for (int start : grid.rowStarts(corner, shape)) {
            for (int k = 0; k < corners.size(); k++) {
              float weight = weight(corners, k, at);
              for (int map = 0; map < maps.length; map++) {
                float[] widened = rows[(1 + k) * maps.length + map];
                if (k == 0) {
                  RowLoops.setScaled(rows[map], weight, widened, shape[0]);
                } else {
                  RowLoops.addScaled(rows[map], weight, widened, shape[0]);
                }
              }
            }
            use.accept(row.moveTo(start, shape[0]), rows);
            for (int axis = 1;
                axis < at.length && ++at[axis] == corner[axis] + shape[axis];
                axis++) {
              at[axis] = corner[axis];
            }
          }
        });
  }

  private float weight(Grid corners, int corner, int[] position) {
    float weight = 1;
    for (int axis = 1; axis < position.length; axis++) {
      float beyond = beyond(axis, position[axis]);
      weight *= corner / corners.stride(axis) % corners.length(axis) == 1 ? beyond : 1 - beyond;
    }
    return weight;
  }

  /** Averages a row, which starts {@code lead} samples into its first bin, into a row of bins. */
  private void narrow(float[] row, int lead, int length, float[] map, int first) {
    int side = bins.side(0);
    Arrays.fill(map, first, first + (lead + length - 1) / side + 1, 0);
    // One long loop for each place within a bin is faster than a short one for each bin.
    for (int place = -lead; place < side - lead; place++) {
      int skipped = place < 0 ? 1 : 0;
      int count = (length - place + side - 1) / side;
      for (int bin = skipped, x = place + skipped * side; bin < count; bin++, x += side) {
        map[first + bin] += shareOfBin * row[x];
      }
    }
  }

  /** Interpolates one row of bins along the first axis. */
  private void widen(float[] map, int rowOfBins, int from, int length, float[] row) {
    int side = bins.side(0);
    int last = binGrid.length(0) - 1;
    for (int place = 0; place < Math.min(side, length); place++) {
      float share = beyond(0, from + place);
      int bin = below(0, from + place);
      float left = map[rowOfBins + within(bin, 0)];
      int x = place;
      int end = Math.min(last, bin + (length - place + side - 1) / side);
      for (; bin < end; bin++, x += side) {
        float right = map[rowOfBins + bin + 1];
        row[x] = left + share * (right - left);
        left = right;
      }
      for (; x < length; x += side) {
        row[x] = left;
      }
    }
  }

  /** The last bin whose middle is not beyond a position. A bin's sides are powers of two. */
  private int below(int axis, int position) {
    return ((origin[axis] + position - bins.side(axis) / 2)
            >> Integer.numberOfTrailingZeros(bins.side(axis)))
        - binOrigin[axis];
  }

  /** A position's distance from the middle of the bin {@link #below} it, in bins. */
  private float beyond(int axis, int position) {
    int side = bins.side(axis);
    return side == 1 ? 0 : (((origin[axis] + position - side / 2) & (side - 1)) + 0.5f) / side;
  }

  private int within(int bin, int axis) {
    return Math.max(0, Math.min(binGrid.length(axis) - 1, bin));
  }

  /**
   * Runs a task on each group of rows, in parallel. A group is the rows of one row of bins or, with
   * {@code between}, the rows between the middles of neighbouring bins.
   */
  private void forEachGroup(boolean between, int arrays, Group task) {
    int[] sides = grid.perAxis(axis -> axis == 0 ? LONGEST_ROW : bins.side(axis));
    int[] lead =
        grid.perAxis(
            axis -> (origin[axis] + (between && axis > 0 ? sides[axis] / 2 : 0)) % bins.side(axis));
    Grid groups =
        grid.resized(grid.perAxis(axis -> (lead[axis] + grid.length(axis) - 1) / sides[axis] + 1));
    block
        .workers()
        .forEach(
            groups.size(),
            () -> {
              int capacity = Math.min(LONGEST_ROW, grid.length(0));
              float[][] rows = new AlignedBuffers(arrays, capacity).next(arrays);
              Row row = new Row(capacity);
              return group -> {
                int[] position = groups.position(group);
                int[] start = grid.perAxis(axis -> position[axis] * sides[axis] - lead[axis]);
                int[] corner = grid.perAxis(axis -> Math.max(0, start[axis]));
                int[] end =
                    grid.perAxis(axis -> Math.min(grid.length(axis), start[axis] + sides[axis]));
                task.run(corner, grid.perAxis(axis -> end[axis] - corner[axis]), rows, row);
              };
            });
  }

  private interface Group {
    void run(int[] corner, int[] shape, float[][] rows, Row row);
  }
}
