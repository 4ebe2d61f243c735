package psdenoise.engine.kernel;

import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Tiling;

/**
 * The kernel for Java's Vector API. It can load from any index, so an offset is just a shift within
 * the tile's buffers. It rounds as the {@link PortableLoops} do, and so uses no fused multiply-add.
 */
final class VectorKernel implements Kernel {
  /** Samples in a tile, such that its buffers fit the L2 cache. */
  private static final int TILE = 16384;

  private static final int ROW = 512;

  /** Longest row of a tile in a volume, where longer ones would make it mostly margin. */
  private static final int VOLUME_ROW = 128;

  @Override
  public int[] tileShape(Weighting weighting) {
    Grid grid = weighting.thinnedGrid;
    if (weighting.patch.size() > 1 && weighting.patch.summed) {
      return PatchWalk.tileShape(grid);
    }
    return Tiling.compactShape(grid, TILE, grid.dimensions() <= 2 ? ROW : VOLUME_ROW);
  }

  @Override
  public Runnable sumOf(Tile tile) {
    return tile.weighting.patch.size() == 1
        ? new VectorSum(tile)
        : tile.weighting.patch.summed ? new VectorWalk(tile) : new VectorPatchSum(tile);
  }
}
