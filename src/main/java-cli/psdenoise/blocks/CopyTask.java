package psdenoise.blocks;

import psdenoise.io.zarr.CarriedFiles;

/** Copies a batch of the files that a result takes over from its input. */
record CopyTask(CarriedFiles files) implements Task<Boolean> {
  @Override
  public Session<Boolean> open(Resources resources) {
    return (batch, progress) -> {
      files.copy(batch);
      return true;
    };
  }
}
