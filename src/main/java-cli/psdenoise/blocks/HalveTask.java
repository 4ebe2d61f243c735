package psdenoise.blocks;

import psdenoise.io.zarr.ZarrArray;

/** Makes a block of one level of the pyramid from the level before. */
record HalveTask(ZarrArray finer, ZarrArray coarser, BlockGrid grid, Ledger ledger)
    implements MarkedTask {
  @Override
  public long checksum(int block) {
    return coarser.checksum(grid.group(block), grid.box(block));
  }

  @Override
  public Session<Boolean> open(Resources resources) {
    return (block, progress) -> {
      coarser.writeHalved(finer, grid.group(block), grid.box(block));
      ledger.markDone(block, checksum(block), "");
      return true;
    };
  }
}
