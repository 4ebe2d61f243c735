package psdenoise.engine.kernel;

import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Indices;

/**
 * Where a tile and all its neighbours lie in a flat buffer. An offset is then one shift of the
 * index, and no loop needs to mind a border.
 */
final class TileLayout {
  /** Most samples in all threads' tiles: an eighth of the heap, at nine buffers per tile. */
  private static final long SAMPLES_IN_HEAP =
      Runtime.getRuntime().maxMemory() / 8 / 9 / Float.BYTES;

  /** Tiles wanted per thread. Fewer leave threads idle, and smaller ones are mostly margin. */
  private static final int TILES_PER_THREAD = 4;

  private static final int FEWEST_SAMPLES = 4096;

  final int[] shape;

  /** Along each axis, the distance on the block's grid between the tile's rows. */
  final int[] steps;

  /** The shape of the buffer, and where the tile starts in it. */
  final Grid padded;

  final int[] margin;

  /** The change of the index for each of the stencil's offsets. */
  final int[] shifts;

  /** Where each row of the tile starts. */
  final int[] rows;

  /** The shape of the tile with the margin of its patches, and where each row of that starts. */
  final Grid patched;

  final int[] patchedRows;

  /** The range of indices that holds the tile, and the margins between its rows. */
  final int first;

  final int end;

  TileLayout(Weighting weighting, int[] shape) {
    Grid grid = weighting.thinnedGrid;
    int[] radii = weighting.patch.radii;
    this.shape = shape;
    steps = weighting.rowSteps;
    margin = weighting.patch.reachWith(weighting.thinnedStencil);
    padded = pad(grid, shape, margin);
    shifts = weighting.thinnedStencil.shifts(padded);
    rows = padded.rowStarts(margin, shape);
    patched = grid.resized(grid.perAxis(axis -> shape[axis] + 2 * radii[axis]));
    patchedRows =
        padded.rowStarts(grid.perAxis(weighting.thinnedStencil::reach), patched.lengths());
    first = rows[0];
    end = rows[rows.length - 1] + shape[0];
  }

  /** Tiles as near to the wanted shape as the grid, the heap and the threads allow. */
  static TileLayout fitting(Weighting weighting, int[] wanted, int threads) {
    Grid grid = weighting.thinnedGrid;
    int[] margin = weighting.patch.reachWith(weighting.thinnedStencil);
    long most =
        Math.max(SAMPLES_IN_HEAP / threads, 2 * pad(grid, grid.perAxis(axis -> 1), margin).count());
    long even =
        threads == 1
            ? grid.count()
            : Math.max(FEWEST_SAMPLES, weighting.grid.count() / TILES_PER_THREAD / threads);
    int[] shape = wanted.clone();
    while (pad(grid, shape, margin).count() > most || grid.resized(shape).count() > even) {
      int axis = axisToHalve(shape);
      shape[axis] = (shape[axis] + 1) / 2;
    }
    return new TileLayout(weighting, shape);
  }

  /** How many threads can have such a tile; fewer than all if its margin alone is huge. */
  int mostThreads() {
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, SAMPLES_IN_HEAP / padded.count()));
  }

  /** The axis along which to shrink a tile. Rows are kept long, as the loops run along them. */
  private static int axisToHalve(int[] shape) {
    int rowAdvantage = 32;
    return Indices.ofGreatest(
        shape.length, axis -> axis == 0 ? Math.max(1, shape[0] / rowAdvantage) : shape[axis]);
  }

  /**
   * The shape of a tile's buffers. Where a tile is as wide as the grid, its margins hold no
   * samples, so one margin between two rows serves both, which halves the waste on narrow images.
   * One more slice at the end gives the last row its margin.
   */
  private static Grid pad(Grid grid, int[] shape, int[] margin) {
    int last = shape.length - 1;
    return grid.resized(
        grid.perAxis(
            axis ->
                axis == last
                    ? shape[axis] + 2 * margin[axis] + 1
                    : shape[axis] + (shape[axis] == grid.length(axis) ? 1 : 2) * margin[axis]));
  }
}
