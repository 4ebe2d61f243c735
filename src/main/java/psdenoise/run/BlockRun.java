package psdenoise.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.MemoryBudget;
import psdenoise.engine.block.Placement;
import psdenoise.engine.block.Progress;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.method.FieldName;
import psdenoise.method.Pipeline;

/**
 * A block on its way through a run: loaded, smoothed, stored. It is a whole volume, or a region of
 * one with its margin, in each of the channels that are denoised together.
 */
final class BlockRun implements AutoCloseable {
  private final Interval kept;
  private final Pipeline pipeline;
  private final FieldStore store;
  private final List<ChannelBlock> channels = new ArrayList<>();
  private Map<FieldName, Field> results = Collections.emptyMap();

  /** Loads the block. Only its part within the {@code region} will be stored. */
  BlockRun(
      List<ChannelRun> runs,
      Interval block,
      Interval region,
      MemoryBudget budget,
      Pipeline pipeline,
      Workers workers) {
    this.pipeline = pipeline;
    AxisMapping mapping = runs.get(0).plan.mapping();
    Interval volume = mapping.volumeAround(block);
    kept = Intervals.intersect(block, region);
    store =
        new FieldStore(
            new Placement(mapping.grid(), mapping.box(volume, block), mapping.box(volume, kept)),
            budget,
            workers);
    try {
      store.reserve(pipeline.arraysInMemory());
      runs.forEach(run -> channels.add(new ChannelBlock(run, block, store, workers)));
    } catch (Throwable e) {
      store.close();
      throw e;
    }
  }

  /** Touches none of the caller's images, unless there are neighbouring frames or an observer. */
  void smooth(Progress progress) {
    results = pipeline.run(Collections.unmodifiableList(channels), store, progress);
  }

  /** Writes all results to their targets, and hands over any weights that were asked for. */
  void store() {
    for (int index = 0; index < channels.size(); index++) {
      int channel = index;
      channels.get(channel).store(name -> results.get(name.inChannel(channel)), kept);
    }
  }

  @Override
  public void close() {
    store.close();
  }
}
