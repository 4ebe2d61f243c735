package psdenoise.blocks;

import psdenoise.io.zarr.Pyramid;
import psdenoise.io.zarr.ZarrArray;

/** Makes a block of one level of the pyramid from the level before. It returns how many it did. */
record HalveTask(ZarrArray finer, DenoiseTask.Target coarser, BlockGrid grid, Ledger ledger)
    implements Task<Integer> {
  @Override
  public Session<Integer> open(Resources resources) {
    return (block, progress) -> {
      int channel = grid.group(block);
      ZarrArray array = coarser.array();
      array.write(
          channel,
          grid.box(block),
          part -> Pyramid.halved(finer, array.shape(), channel, part),
          coarser.workshopPath());
      ledger.markDone(block, "done");
      return 1;
    };
  }

  @Override
  public Integer merge(Integer first, Integer second) {
    return first + second;
  }
}
