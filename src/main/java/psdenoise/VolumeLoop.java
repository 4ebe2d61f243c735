package psdenoise;

import java.util.Map;
import java.util.Optional;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Heap;
import psdenoise.engine.block.MemoryBudget;
import psdenoise.engine.block.Progress;
import psdenoise.engine.block.Workers;
import psdenoise.engine.kernel.KernelChoice;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.VolumeSurveys;
import psdenoise.method.Pipeline;
import psdenoise.method.RunPlan;
import psdenoise.method.Tallies;

/** Takes the volumes of a region through a plan: one by one, or each on a thread of its own. */
final class VolumeLoop {
  /** The rest of the free heap is left to the collector, the threads' buffers and the caller. */
  private static final double HEAP_SHARE = 0.6;

  /** A volume this small has too few tiles for several threads. */
  private static final int SMALL_VOLUME = 1 << 14;

  private final Settings settings;
  private final RunPlan plan;
  private final PixelSource source;
  private final VolumeSurveys surveys;
  private final Interval region;
  private final Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets;
  private final Pipeline pipeline;
  private final Grid grid;
  private final long count;
  private final Tallies tallies = new Tallies();

  VolumeLoop(
      Settings settings,
      RunPlan plan,
      PixelSource source,
      VolumeSurveys surveys,
      Interval region,
      Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets) {
    this.settings = settings;
    this.plan = plan;
    this.source = source;
    this.surveys = surveys;
    this.region = region;
    this.targets = targets;
    pipeline = plan.pipeline(Output.fieldsOf(targets.keySet()));
    grid = plan.mapping().grid(region);
    count = plan.mapping().volumeCount(region);
  }

  Tallies run(Workers workers) {
    MemoryBudget budget = budget();
    KernelChoice.expect(
        pipeline.pairs() * (double) Intervals.numElements(region) / workers.threads());
    Progress progress = Progress.to(settings.progress);
    // Whole volumes keep the threads busier than parts of one, if there are enough to go round.
    boolean sideBySide =
        !settings.observer.isPresent()
            && !settings.weights.isPresent()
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
    return tallies;
  }

  private void runOneByOne(MemoryBudget budget, Progress progress, Workers workers) {
    for (long index = 0; index < count; index++) {
      Interval interval = plan.mapping().volume(region, index);
      Optional<WeightRequest> request = settings.weights.filter(asked -> asked.concerns(interval));
      try (BlockRun volume = load(interval, budget, workers)) {
        StepWatcher watcher = new StepWatcher(plan, volume, settings.observer, request, tallies);
        volume.smooth(pipeline, progress.part(index, count), watcher);
        targets.forEach(volume::store);
        watcher.finish();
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
                  Interval interval = plan.mapping().volume(region, index);
                  try (BlockRun volume = transfers.load(index, () -> load(interval, budget, own))) {
                    volume.smooth(pipeline, progress.part(index, count), () -> tallies);
                    transfers.store(index, () -> targets.forEach(volume::store));
                  }
                });
          }
        });
  }

  private BlockRun load(Interval volume, MemoryBudget budget, Workers workers) {
    return new BlockRun(
        plan.forVolume(volume, surveys.of(volume, workers)), source, volume, budget, workers);
  }

  /** Refuses, before any work, what fits neither in memory nor on the scratch disk. */
  private MemoryBudget budget() {
    int arrays = pipeline.arraysInMemory();
    if (settings.observer.isPresent()) {
      Heap.require(2 * grid.count() * Float.BYTES, "Watching the steps", "use a smaller image");
    }
    if (settings.weights.isPresent()) {
      settings.weights.get().requireRoom(plan, pipeline);
      return new MemoryBudget(Long.MAX_VALUE, arrays, settings.scratchFolder);
    }
    long wanted = (long) (grid.count() * Float.BYTES * arrays / HEAP_SHARE);
    MemoryBudget budget =
        new MemoryBudget(
            settings.memoryLimit.orElseGet(() -> (long) (HEAP_SHARE * Heap.free(wanted))),
            arrays,
            settings.scratchFolder);
    budget.requireRoom(grid, pipeline.reaches(grid), pipeline.fieldsOnDisk());
    return budget;
  }
}
