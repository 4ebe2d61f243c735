package psdenoise;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.check.BadInputException;
import psdenoise.check.Require;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Heap;
import psdenoise.engine.block.MemoryBudget;
import psdenoise.engine.block.Workers;
import psdenoise.engine.kernel.KernelChoice;
import psdenoise.engine.kernel.WeightTrace;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.FloatImages;
import psdenoise.engine.volume.PixelSource;
import psdenoise.family.Family;
import psdenoise.method.StandardError;
import psdenoise.noise.NoiseEstimator;
import psdenoise.noise.NoiseModel;

/** One call of the denoiser: plans it, then smooths volume after volume. */
final class Run implements AutoCloseable {
  /** The rest of the free heap is left to the collector, the threads' buffers and the caller. */
  private static final double HEAP_SHARE = 0.6;

  /** What the standard error keeps beside a run of the smoother. */
  private static final int UNCERTAINTY_FIELDS = 6;

  /** Too few tiles for several threads. */
  private static final int SMALL_VOLUME = 1 << 14;

  private final Settings settings;
  private final PixelSource source;
  private final AxisMapping mapping;
  private final Workers workers;

  Run(Settings settings, RandomAccessibleInterval<? extends RealType<?>> image) {
    this.settings = settings;
    mapping = new AxisMapping(image, settings.axes, settings.spacing);
    source = new PixelSource(image, settings.mask, mapping);
    workers = new Workers(settings.threads, settings.cancelled);
  }

  NoiseModel noise() {
    Family family = settings.family.orElse(Family.camera());
    Settings.requireNoiseModelFor(family);
    source.requireInDomain(family, workers);
    return NoiseEstimator.estimate(source, family, settings.correlated, workers);
  }

  Result toMemory(Interval region) {
    requireInImage(region);
    Set<Output> outputs =
        settings.uncertainty
            ? EnumSet.allOf(Output.class)
            : EnumSet.complementOf(EnumSet.of(Output.UNCERTAINTY));
    Heap.require(
        Intervals.numElements(region) * Float.BYTES * outputs.size(),
        "The result",
        "use denoiseInto with images on disk");
    Plan plan = new Plan(settings, source, workers);
    Interval padded = mapping.withMargin(region, plan.previewMargin());
    Map<Output, RandomAccessibleInterval<FloatType>> images = new EnumMap<>(Output.class);
    outputs.forEach(output -> images.put(output, FloatImages.over(padded)));
    smooth(plan, padded, images);
    images.replaceAll(
        (output, image) ->
            Intervals.equals(padded, region) ? image : Views.interval(image, region));
    return new Result(images, plan, mapping);
  }

  Result into(Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets) {
    targets.forEach(
        (output, target) -> {
          if (target.numDimensions() != mapping.interval().numDimensions()
              || !Intervals.contains(target, mapping.interval())) {
            throw new BadInputException(
                "The target for "
                    + output
                    + " is too small; give one that covers "
                    + Intervals.toString(mapping.interval())
                    + ".");
          }
        });
    Plan plan = new Plan(settings, source, workers);
    smooth(plan, mapping.interval(), targets);
    return new Result(targets, plan, mapping);
  }

  WeightSchemes weights(long[] position, OptionalInt chosenStep) {
    Interval point = new FinalInterval(position, position);
    requireInImage(point);
    Interval interval = mapping.withMargin(point, mapping.grid().lengths());
    Plan plan = new Plan(settings, source, workers);
    int steps = plan.smoother.bandwidths().length;
    int step = Require.between("step", chosenStep.orElse(steps - 1) + 1, 1, steps) - 1;
    boolean everyStepCounts = settings.method == Method.AUTO || settings.memory != Memory.NONE;
    int arrays =
        plan.smoother.arrays()
            + (everyStepCounts ? step + 3 : 3) * (plan.law().isPresent() ? 3 : 6);
    Heap.require(
        mapping.grid().count() * Float.BYTES * arrays, "Keeping the weights", "crop the image");
    WeightTrace trace = new WeightTrace(step);
    AtomicReference<Step> state = new AtomicReference<>();
    try (Volume volume =
        new Volume(
            plan,
            source,
            interval,
            new MemoryBudget(Long.MAX_VALUE, arrays, settings.scratchFolder),
            workers)) {
      volume.smooth(
          false,
          settings.progress,
          Optional.of(done -> state.updateAndGet(kept -> done.index() == step ? done : kept)),
          Optional.of(trace));
    }
    settings.progress.accept(1);
    return new WeightSchemes(mapping, state.get(), trace, plan.toString());
  }

  @Override
  public void close() {
    workers.close();
  }

  private void requireInImage(Interval region) {
    if (region.numDimensions() != mapping.interval().numDimensions()
        || Intervals.isEmpty(region)
        || !Intervals.contains(mapping.interval(), region)) {
      throw new BadInputException(
          Intervals.toString(region)
              + " is not part of the image; stay within "
              + Intervals.toString(mapping.interval())
              + ".");
    }
  }

  private void smooth(
      Plan plan,
      Interval region,
      Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets) {
    boolean uncertainty = targets.containsKey(Output.UNCERTAINTY);
    Grid grid = mapping.grid(region);
    MemoryBudget budget = budget(plan, grid, uncertainty ? UNCERTAINTY_FIELDS : 0);
    long count = mapping.volumeCount(region);
    KernelChoice.expect(
        plan.smoother.pairs()
            * (double) Intervals.numElements(region)
            * (uncertainty ? 1 + StandardError.RUNS : 1)
            / workers.threads());
    // Whole volumes keep the threads busier than parts of one, if there are enough to go round.
    boolean sideBySide =
        !settings.observer.isPresent()
            && count > 1
            && count <= Integer.MAX_VALUE
            && budget.volumesHeld(grid) >= workers.threads()
            && (count >= 4L * workers.threads() || grid.count() <= SMALL_VOLUME);
    if (sideBySide) {
      smoothSideBySide(plan, region, budget, targets);
    } else {
      smoothOneByOne(plan, region, budget, targets);
    }
    settings.progress.accept(1);
  }

  private void smoothOneByOne(
      Plan plan,
      Interval region,
      MemoryBudget budget,
      Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets) {
    boolean uncertainty = targets.containsKey(Output.UNCERTAINTY);
    long count = mapping.volumeCount(region);
    for (long index = 0; index < count; index++) {
      long done = index;
      try (Volume volume =
          new Volume(plan, source, mapping.volume(region, index), budget, workers)) {
        volume.smooth(
            uncertainty,
            fraction -> settings.progress.accept((done + fraction) / count),
            settings.observer,
            Optional.empty());
        targets.forEach(volume::store);
      }
    }
  }

  /** A volume to a thread. The images are still read and written in order, by one at a time. */
  private void smoothSideBySide(
      Plan plan,
      Interval region,
      MemoryBudget budget,
      Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets) {
    int count = (int) mapping.volumeCount(region);
    DoubleConsumer progress = Workers.fromThisThread(settings.progress);
    OrderedTransfers transfers = new OrderedTransfers(workers);
    workers.inOrder(
        count,
        tasks -> {
          try (Workers own = new Workers(1, workers::isStopping)) {
            tasks.drain(
                index -> {
                  try (Volume volume =
                      transfers.load(
                          index,
                          () ->
                              new Volume(
                                  plan, source, mapping.volume(region, index), budget, own))) {
                    volume.smooth(
                        targets.containsKey(Output.UNCERTAINTY),
                        fraction -> progress.accept((index + fraction) / count),
                        Optional.empty(),
                        Optional.empty());
                    transfers.store(index, () -> targets.forEach(volume::store));
                  }
                });
          }
        });
  }

  private MemoryBudget budget(Plan plan, Grid grid, int extraFields) {
    int arrays = plan.smoother.arrays() + extraFields;
    long wanted = (long) (grid.count() * Float.BYTES * arrays / HEAP_SHARE);
    if (settings.observer.isPresent()) {
      Heap.require(2 * grid.count() * Float.BYTES, "Watching the steps", "use a smaller image");
    }
    MemoryBudget budget =
        new MemoryBudget(
            settings.memoryLimit.orElseGet(() -> (long) (HEAP_SHARE * Heap.free(wanted))),
            arrays,
            settings.scratchFolder);
    budget.requireRoom(grid, plan.smoother.reaches(), plan.smoother.scratchFields() + extraFields);
    return budget;
  }
}
