package psdenoise.blocks;

import java.nio.file.Path;
import java.util.List;
import psdenoise.io.zarr.CarriedFiles;

/**
 * Copies a batch of the files that a result takes over from its input. It returns how many batches
 * it did.
 */
record CopyTask(List<CarriedFiles.Batch> batches, String workshop) implements Task<Integer> {
  @Override
  public Session<Integer> open(Resources resources) {
    return (batch, progress) -> {
      batches.get(batch).copy(Path.of(workshop));
      return 1;
    };
  }

  @Override
  public Integer merge(Integer first, Integer second) {
    return first + second;
  }
}
