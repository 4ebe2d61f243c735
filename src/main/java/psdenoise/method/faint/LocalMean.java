package psdenoise.method.faint;

import psdenoise.engine.block.Block;
import psdenoise.engine.filter.GaussianWindow;
import psdenoise.method.FieldName;
import psdenoise.method.Workspace;

/** A Gaussian mean over the samples of a block that exist. The pass must read the presence. */
final class LocalMean {
  private final Workspace work;
  private final Block block;
  private final GaussianWindow window;
  private final float[] coverage;

  /** It fills {@code coverage}, which must then stay as it is while means are taken. */
  LocalMean(Workspace work, GaussianWindow window, float[] coverage) {
    this.work = work;
    this.window = window;
    this.coverage = coverage;
    block = work.block();
    window.cover(block.grid(), block.workers(), work.presence(), coverage);
  }

  /** The values must be 0 where a sample is missing. They may be the same array as the mean. */
  void of(float[] values, float[] mean) {
    window.mean(block.grid(), block.workers(), values, coverage, mean);
  }

  /** That of the data less the estimate. */
  void ofRemoved(float[] mean) {
    float[] presence = work.read(FieldName.PRESENCE);
    float[] values = work.read(FieldName.VALUES);
    float[] estimate = work.read(FieldName.ESTIMATE);
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            mean[i] = presence[i] * (values[i] - estimate[i]);
          }
        });
    of(mean, mean);
  }
}
