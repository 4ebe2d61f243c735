package psdenoise;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Heap;
import psdenoise.engine.block.MemoryBudget;
import psdenoise.engine.block.Progress;
import psdenoise.engine.block.Workers;
import psdenoise.engine.kernel.KernelChoice;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.method.Pipeline;
import psdenoise.method.RunPlan;
import psdenoise.series.FrameWindow;
import psdenoise.series.Neighbours;

/** Takes the volumes of a region through a plan: one by one, or each on a thread of its own. */
final class VolumeLoop {
  /** The rest of the free heap is left to the collector, the threads' buffers and the caller. */
  private static final double HEAP_SHARE = 0.6;

  /** A volume this small has too few tiles for several threads. */
  private static final int SMALL_VOLUME = 1 << 14;

  private final List<ChannelRun> channels;

  /** Those of the first channel. */
  private final Settings settings;

  private final AxisMapping mapping;
  private final Interval region;
  private final Interval core;
  private final Pipeline pipeline;
  private final Grid grid;
  private final long count;

  VolumeLoop(List<ChannelRun> channels, Interval region) {
    this(channels, region, region);
  }

  /** Several channels are denoised together. What lies outside the {@code core} is a margin. */
  VolumeLoop(List<ChannelRun> channels, Interval region, Interval core) {
    this.core = core;
    this.channels = channels;
    this.region = region;
    settings = channels.get(0).settings;
    mapping = channels.get(0).plan.mapping();
    pipeline =
        RunPlan.pipeline(
            ofEach(channel -> channel.plan), Output.fieldsOf(channels.get(0).targets.keySet()));
    grid = mapping.grid(region);
    count = mapping.volumeCount(region);
  }

  void run(Workers workers) {
    long memory = memory();
    long windowBytes = windowBytes(memory);
    MemoryBudget budget = budget(memory - windowBytes);
    KernelChoice.expect(
        pipeline.pairs() * (double) Intervals.numElements(region) / workers.threads());
    Progress progress = Progress.to(settings.progress);
    // Whole volumes keep the threads busier than parts of one, if there are enough to go round.
    boolean sideBySide =
        channels.stream().noneMatch(ChannelRun::isWatched)
            && !mapping.seriesAxis().isPresent()
            && count > 1
            && count <= Integer.MAX_VALUE
            && budget.volumesHeld(grid) >= workers.threads()
            && (count >= 4L * workers.threads() || grid.count() <= SMALL_VOLUME);
    if (sideBySide) {
      runSideBySide(budget, progress, workers);
    } else {
      runOneByOne(budget, windowBytes, progress, workers);
    }
    progress.report(1);
  }

  private void runOneByOne(
      MemoryBudget budget, long windowBytes, Progress progress, Workers workers) {
    List<Optional<FrameWindow>> windows =
        ofEach(channel -> channel.plan.frameWindow(channel.source, windowBytes / channels.size()));
    for (long index = 0; index < count; index++) {
      Interval interval = mapping.volume(region, index);
      try (BlockRun volume = load(interval, budget, workers)) {
        List<StepWatcher> watchers =
            IntStream.range(0, channels.size())
                .mapToObj(
                    channel ->
                        new StepWatcher(channels.get(channel), volume.channel(channel), interval))
                .collect(Collectors.toList());
        volume.smooth(
            pipeline,
            progress.part(index, count),
            channel ->
                windows
                    .get(channel)
                    .map(frames -> new Neighbours(frames, volume.channel(channel).whole, workers)),
            watchers::get);
        store(volume);
        watchers.forEach(StepWatcher::finish);
      }
    }
  }

  /** The caller's images are still read and written in order, by one thread at a time. */
  private void runSideBySide(MemoryBudget budget, Progress progress, Workers workers) {
    OrderedTransfers transfers = new OrderedTransfers(workers);
    workers.inOrder(
        (int) count,
        tasks -> {
          try (Workers own = new Workers(1, workers::isStopping)) {
            tasks.drain(
                index -> {
                  Interval interval = mapping.volume(region, index);
                  try (BlockRun volume = transfers.load(index, () -> load(interval, budget, own))) {
                    volume.smooth(
                        pipeline,
                        progress.part(index, count),
                        channel -> Optional.empty(),
                        channel -> () -> channels.get(channel).tallies);
                    transfers.store(index, () -> store(volume));
                  }
                });
          }
        });
  }

  private BlockRun load(Interval volume, MemoryBudget budget, Workers workers) {
    return new BlockRun(
        ofEach(channel -> channel.planFor(volume, workers)),
        ofEach(channel -> channel.source),
        volume,
        core,
        budget,
        workers);
  }

  private void store(BlockRun volume) {
    IntStream.range(0, channels.size())
        .forEach(
            channel ->
                channels
                    .get(channel)
                    .targets
                    .forEach((output, target) -> volume.store(channel, output, target)));
  }

  private <T> List<T> ofEach(Function<ChannelRun, T> part) {
    return channels.stream().map(part).collect(Collectors.toList());
  }

  private long memory() {
    long wanted = (long) ((volumeBytes() + wantedWindowBytes()) / HEAP_SHARE);
    return settings.memoryLimit.orElseGet(() -> (long) (HEAP_SHARE * Heap.free(wanted)));
  }

  private long volumeBytes() {
    return grid.count() * Float.BYTES * pipeline.arraysInMemory();
  }

  private double wantedWindowBytes() {
    return mapping.seriesAxis().isPresent()
        ? channels.size() * FrameWindow.bytesWanted(mapping, region)
        : 0;
  }

  /** The volume comes first, as reading frames again costs less than scratch files do. */
  private long windowBytes(long memory) {
    return (long) Math.min(wantedWindowBytes(), (double) Math.max(0, memory - volumeBytes()));
  }

  /** Refuses, before any work, what fits neither in memory nor on the scratch disk. */
  private MemoryBudget budget(long memory) {
    if (settings.observer.isPresent()) {
      Heap.require(2 * grid.count() * Float.BYTES, "Watching the steps", "use a smaller image");
    }
    channels.forEach(
        channel ->
            channel.settings.weights.ifPresent(
                request -> request.requireRoom(channel.plan, pipeline)));
    boolean keepsWeights =
        channels.stream().anyMatch(channel -> channel.settings.weights.isPresent());
    MemoryBudget budget =
        new MemoryBudget(
            keepsWeights ? Long.MAX_VALUE : memory,
            pipeline.arraysInMemory(),
            settings.scratchFolder);
    budget.requireRoom(grid, pipeline.reaches(grid), pipeline.fieldsOnDisk());
    return budget;
  }
}
