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

  /** Fills {@code coverage}, which must then stay as it is while means are taken. */
  LocalMean(Workspace work, GaussianWindow window, float[] coverage) {
    this.work = work;
    this.window = window;
    this.coverage = coverage;
    block = work.block();
    window.cover(block.grid(), block.workers(), work.presence(), coverage);
  }

  /** Sets the local mean of values that are 0 at missing samples. The two may be one array. */
  void of(float[] values, float[] mean) {
    window.mean(block.grid(), block.workers(), values, coverage, mean);
  }

  /** Sets the local mean of what was removed: the data less the estimate. */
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
