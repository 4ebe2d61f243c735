package psdenoise;

import java.util.Collections;
import java.util.Map;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.MemoryBudget;
import psdenoise.engine.block.Progress;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.FloatImages;
import psdenoise.engine.volume.Observations;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.VolumeTransfer;
import psdenoise.method.FieldName;
import psdenoise.method.Pipeline;
import psdenoise.method.RunPlan;
import psdenoise.method.VolumePlan;
import psdenoise.method.Watcher;

/**
 * A block on its way through a run: loaded, smoothed, stored. Usually the block is a whole volume.
 * A smaller one is smoothed in the units and at the place that its {@link VolumePlan} gives it.
 */
final class BlockRun implements AutoCloseable {
  private final RunPlan plan;
  private final Interval block;
  private final VolumeTransfer transfer;
  private final FieldStore store;
  private final Observations observations;
  private Map<FieldName, Field> results = Collections.emptyMap();

  /** Loads the block. */
  BlockRun(
      VolumePlan volume, PixelSource source, Interval block, MemoryBudget budget, Workers workers) {
    this.plan = volume.run();
    this.block = block;
    transfer = new VolumeTransfer(source, block, workers);
    store = new FieldStore(volume.placementOf(block), budget, workers);
    try {
      observations = transfer.load(store, volume.units(), volume.isComplete());
    } catch (RuntimeException | Error e) {
      store.close();
      throw e;
    }
  }

  /** It touches none of the caller's images unless the watcher takes a {@link #snapshot}. */
  void smooth(Pipeline pipeline, Progress progress, Watcher watcher) {
    results = pipeline.run(observations, store, progress, watcher);
  }

  void store(Output output, RandomAccessible<FloatType> target) {
    if (output == Output.ESTIMATE) {
      transfer.storeEstimate(results.get(output.field), observations, target);
    } else if (output == Output.BANDWIDTH && !results.containsKey(output.field)) {
      transfer.storeConstant((float) plan.lastBandwidth(), observations, output.absent, target);
    } else {
      transfer.storeMap(results.get(output.field), observations, output.absent, target);
    }
  }

  /** A copy of the state after a step, in the image's coordinates and units. */
  Step snapshot(int step, Field estimate, Field weightSum) {
    Step copy =
        new Step(
            step,
            plan.smoother().bandwidths()[step],
            FloatImages.over(block),
            FloatImages.over(block));
    transfer.storeEstimate(estimate, observations, copy.estimate());
    transfer.storeMap(weightSum, observations, Output.WEIGHT_SUM.absent, copy.weightSum());
    return copy;
  }

  @Override
  public void close() {
    store.close();
  }
}
