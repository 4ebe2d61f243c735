package psdenoise.blocks;

import psdenoise.io.zarr.ZarrArray;

/** Makes a block of one level of the pyramid from the level before. */
record HalveTask(ZarrArray finer, ZarrArray coarser, BlockGrid grid, Ledger ledger)
    implements Task<Boolean> {
  @Override
  public Session<Boolean> open(Resources resources) {
    return (block, progress) -> {
      coarser.writeHalved(finer, grid.group(block), grid.box(block));
      ledger.markDone(block, "done");
      return true;
    };
  }
}
