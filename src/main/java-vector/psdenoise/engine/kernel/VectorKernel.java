package psdenoise.engine.kernel;

import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Tiling;

/**
 * The kernel for Java's Vector API. It can load from any index, so an offset is just a shift within
 * the tile's buffers. It rounds as the {@link PortableLoops} do, and so uses no fused multiply-add.
 */
final class VectorKernel implements Kernel {
  /** The tile's buffers fit the second-level cache. */
  private static final int TILE = 16384;

  private static final int ROW = 512;

  /** Rows are shorter in a volume, for the margin not to dominate. */
  private static final int VOLUME_ROW = 128;

  @Override
  public int[] tileShape(Weighting weighting) {
    Grid grid = weighting.thinnedGrid;
    if (weighting.patch.size() > 1 && weighting.patch.summed) {
      return PatchWalk.tileShape(grid);
    }
    // Shorter rows in more dimensions, for the margin not to dominate.
    return Tiling.compactShape(grid, TILE, grid.dimensions() <= 2 ? ROW : VOLUME_ROW);
  }

  @Override
  public Runnable sumOf(Tile tile) {
    return tile.weighting.patch.size() == 1
        ? new VectorSum(tile)
        : tile.weighting.patch.summed ? new VectorWalk(tile) : new VectorPatchSum(tile);
  }
}
