package psdenoise.run;

import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.check.BadInputException;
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

/**
 * Applies plans to a region: the one path of whole images, previews, cells and blocks. The volumes
 * of the region go one by one, or each on a thread of its own.
 */
final class VolumeLoop {
  /** The share of the free heap that a run takes. The collector and the caller need the rest. */
  private static final double HEAP_SHARE = 0.6;

  /** Bytes of tiles, tables and buffers that a thread needs beside the fields, as does the run. */
  private static final long BUFFER_BYTES = 3 << 20;

  /** The size, in samples, up to which a volume has too few tiles for several threads. */
  private static final int SMALL_VOLUME = 1 << 14;

  private final List<ChannelRun> channels;

  /** The first channel's request, whose resources serve all. */
  private final Request request;

  private final AxisMapping mapping;
  private final Interval region;

  /** The region with its margin. */
  private final Interval padded;

  private final Pipeline pipeline;
  private final Grid grid;
  private final long count;

  /** Held while the caller's images are read or written, as they may not be thread-safe. */
  private final Lock images = new ReentrantLock();

  private VolumeLoop(List<ChannelRun> channels, Interval region) {
    this.channels = channels;
    this.region = region;
    request = channels.get(0).request;
    mapping = channels.get(0).plan.mapping();
    Extents.requireWithin(mapping.interval(), region);
    padded =
        channels.stream()
            .map(channel -> mapping.withMarginInVolumes(region, channel.plan.margin()))
            .reduce(region, Intervals::union);
    List<RunPlan> plans =
        channels.stream().map(channel -> channel.plan).collect(Collectors.toList());
    pipeline = RunPlan.pipeline(plans, channels.get(0).targets.keySet());
    grid = mapping.grid(padded);
    count = mapping.volumeCount(padded);
  }

  /** Denoises a region of the channels, together if there are several. */
  static void run(List<ChannelRun> channels, Interval region) {
    ChannelRun first = channels.get(0);
    if (channels.size() > 1) {
      for (ChannelRun channel : channels) {
        channel.request.requireJoinable();
        if (!channel.plan.mapping().hasAxesOf(first.plan.mapping())) {
          throw new BadInputException(
              "The channels' plans differ in their axes; make them from the channels of one image,"
                  + " with the same axes and spacing.");
        }
      }
    }
    VolumeLoop loop = new VolumeLoop(channels, region);
    BooleanSupplier cancelled =
        channels.stream()
            .map(channel -> channel.request.cancelled)
            .reduce((one, other) -> () -> one.getAsBoolean() || other.getAsBoolean())
            .get();
    try (Workers workers = first.request.with(all -> all.cancelled = cancelled).newWorkers()) {
      loop.run(workers);
    }
  }

  private void run(Workers workers) {
    channels.forEach(channel -> channel.requireInDomain(padded, workers));
    long memory = request.memoryLimit.orElseGet(() -> shareOfHeap(workers));
    long windowBytes = windowBytes(memory, workers);
    MemoryBudget budget = budget(memory - windowBytes);
    for (ChannelRun channel : channels) {
      channel.frames =
          channel.plan.frameWindow(channel.source, images, windowBytes / channels.size());
    }
    KernelChoice.expect(
        pipeline.pairs() * (double) Intervals.numElements(padded) / workers.threads());
    Progress progress = Progress.to(request.progress);
    // Whole volumes keep the threads busier than parts of one, if there are enough to go round.
    boolean sideBySide =
        channels.stream().noneMatch(ChannelRun::isWatched)
            && count > 1
            && count <= Integer.MAX_VALUE
            && budget.volumesHeld(grid) >= workers.threads()
            && (count >= 4L * workers.threads() || grid.count() <= SMALL_VOLUME);
    if (sideBySide) {
      runSideBySide(budget, progress, workers);
    } else {
      runOneByOne(budget, progress, workers);
    }
    progress.report(1);
  }

  private void runOneByOne(MemoryBudget budget, Progress progress, Workers workers) {
    for (long index = 0; index < count; index++) {
      try (BlockRun block = load(index, budget, workers)) {
        block.smooth(progress.part(index, count));
        block.store();
      }
    }
  }

  /**
   * Gives each thread whole volumes. They are still read and written in order, by one thread at a
   * time.
   */
  private void runSideBySide(MemoryBudget budget, Progress progress, Workers workers) {
    OrderedTransfers transfers = new OrderedTransfers(workers, images);
    workers.inOrder(
        (int) count,
        workers.threads(),
        tasks -> {
          try (Workers own = new Workers(1, workers::isStopping)) {
            tasks.drain(
                index -> {
                  try (BlockRun block = transfers.load(index, () -> load(index, budget, own))) {
                    block.smooth(progress.part(index, count));
                    transfers.store(index, block::store);
                  }
                });
          }
        });
  }

  private BlockRun load(long index, MemoryBudget budget, Workers workers) {
    return new BlockRun(channels, mapping.volume(padded, index), region, budget, pipeline, workers);
  }

  /** The memory for fields and frames. A heap without room for the smallest blocks is refused. */
  private long shareOfHeap(Workers workers) {
    long beside =
        Math.min(volumeBytes(), BUFFER_BYTES * (workers.threads() + 1))
            + (request.observer.isPresent() ? Snapshot.bytes(grid.count()) : 0);
    long wanted = (long) ((volumeBytes() + wantedWindowBytes(workers)) / HEAP_SHARE) + beside;
    long free = Heap.free(wanted);
    // A library call may see much garbage as used, so it counts on a part of what seems free.
    long memory = (long) (HEAP_SHARE * (double) Math.max(free - beside, free / 2));
    MemoryBudget budget = budgetOf(memory);
    if (!budget.holds(grid)) {
      long least =
          Math.max(
              budget.leastBytes(grid, pipeline.reaches(grid)),
              Math.min(volumeBytes(), BUFFER_BYTES));
      Heap.require(
          (long) (least / HEAP_SHARE) + beside, "Denoising", "use a smaller hmax or image");
    }
    return memory;
  }

  private long volumeBytes() {
    return grid.count() * Float.BYTES * pipeline.arraysInMemory();
  }

  private double wantedWindowBytes(Workers workers) {
    return mapping.seriesAxis().isPresent()
        ? channels.size()
            * channels.stream()
                .mapToDouble(
                    channel ->
                        FrameWindow.bytesWanted(
                            mapping, channel.plan.interleaving(), padded, workers.threads()))
                .max()
                .orElse(0)
        : 0;
  }

  /**
   * The memory for neighbouring frames. The volume comes first, as reading frames again costs less
   * than scratch files do.
   */
  private long windowBytes(long memory, Workers workers) {
    return (long)
        Math.min(wantedWindowBytes(workers), (double) Math.max(0, memory - volumeBytes()));
  }

  /** Refuses, before any work, what fits neither in memory nor on the scratch disk. */
  private MemoryBudget budget(long memory) {
    if (request.observer.isPresent()) {
      Heap.require(Snapshot.bytes(grid.count()), "Watching the steps", "use a smaller image");
    }
    boolean keepsWeights = false;
    for (ChannelRun channel : channels) {
      channel.request.weights.ifPresent(asked -> asked.requireRoom(channel.plan, pipeline));
      keepsWeights |= channel.request.weights.isPresent();
    }
    MemoryBudget budget = budgetOf(keepsWeights ? Long.MAX_VALUE : memory);
    budget.requireRoom(grid, pipeline.reaches(grid), pipeline.fieldsOnDisk());
    return budget;
  }

  private MemoryBudget budgetOf(long memory) {
    return new MemoryBudget(memory, pipeline.arraysInMemory(), request.scratchFolder);
  }
}
