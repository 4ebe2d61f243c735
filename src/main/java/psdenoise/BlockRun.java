package psdenoise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.MemoryBudget;
import psdenoise.engine.block.Progress;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.PixelSource;
import psdenoise.method.FieldName;
import psdenoise.method.Pipeline;
import psdenoise.method.Subject;
import psdenoise.method.VolumePlan;
import psdenoise.method.Watcher;
import psdenoise.series.Neighbours;

/**
 * A block on its way through a run: loaded, smoothed, stored. Usually the block is a whole volume
 * of one channel. A smaller one is smoothed in the units and at the place that its {@link
 * VolumePlan} gives it.
 */
final class BlockRun implements AutoCloseable {
  private final FieldStore store;
  private final List<ChannelBlock> channels = new ArrayList<>();
  private Map<FieldName, Field> results = Collections.emptyMap();

  /** Loads the block, for which each channel has a plan and a source. */
  BlockRun(
      List<VolumePlan> volumes,
      List<PixelSource> sources,
      Interval block,
      Interval core,
      MemoryBudget budget,
      Workers workers) {
    store = new FieldStore(volumes.get(0).placementOf(block, core), budget, workers);
    try {
      for (int channel = 0; channel < volumes.size(); channel++) {
        channels.add(
            new ChannelBlock(volumes.get(channel), sources.get(channel), block, store, workers));
      }
    } catch (Throwable e) {
      store.close();
      throw e;
    }
  }

  ChannelBlock channel(int index) {
    return channels.get(index);
  }

  /**
   * It touches none of the caller's images, unless a channel has neighbours or its watcher takes a
   * snapshot.
   */
  void smooth(
      Pipeline pipeline,
      Progress progress,
      IntFunction<Optional<Neighbours>> neighbours,
      IntFunction<? extends Watcher> watchers) {
    List<Subject> subjects =
        IntStream.range(0, channels.size())
            .mapToObj(
                index ->
                    new Subject(
                        channels.get(index).observations,
                        neighbours.apply(index),
                        watchers.apply(index)))
            .collect(Collectors.toList());
    results = pipeline.run(subjects, store, progress);
  }

  void store(int channel, Output output, RandomAccessible<FloatType> target) {
    channels
        .get(channel)
        .store(output, Optional.ofNullable(results.get(output.field.inChannel(channel))), target);
  }

  @Override
  public void close() {
    store.close();
  }
}
