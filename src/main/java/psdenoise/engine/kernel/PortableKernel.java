package psdenoise.engine.kernel;

import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Tiling;

/**
 * The kernel for any Java. The JIT only vectorises a loop whose arrays all use the same index, so
 * an offset is applied by copying, and the {@link PortableLoops} run over the copies.
 */
final class PortableKernel implements Kernel {
  /** Samples in a tile, such that its buffers fit the L2 cache. */
  private static final int TILE = 16384;

  /** Longest row of a tile in a volume, where longer ones would make it mostly margin. */
  private static final int VOLUME_ROW = 128;

  /** Samples in a tile with patches: a compact box, large enough for its margin not to dominate. */
  private static final int PATCH_TILE = 8192;

  private static final int PATCH_ROW = 128;

  @Override
  public int[] tileShape(Weighting weighting) {
    Grid grid = weighting.thinnedGrid;
    if (weighting.patch.size() > 1 && weighting.patch.summed) {
      return PatchWalk.tileShape(grid);
    }
    if (weighting.patch.size() > 1) {
      return Tiling.compactShape(grid, PATCH_TILE, PATCH_ROW);
    }
    if (grid.dimensions() <= 2) {
      return Tiling.compactShape(grid, TILE, LineSum.LINE);
    }
    // A tile is one line wide and many slices deep, so that each shifted copy serves many lines.
    int row = Tiling.evenShare(grid.length(0), VOLUME_ROW);
    return Tiling.compactShape(grid, TILE, row, LineSum.LINE / row);
  }

  @Override
  public Runnable sumOf(Tile tile) {
    return tile.weighting.patch.size() == 1
        ? new LineSum(tile)
        : tile.weighting.patch.summed ? new PortableWalk(tile) : new PatchSum(tile);
  }
}
