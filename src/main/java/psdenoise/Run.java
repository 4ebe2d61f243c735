package psdenoise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.check.BadInputException;
import psdenoise.engine.block.Heap;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.FloatImages;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.VolumeSurveys;
import psdenoise.family.Family;
import psdenoise.method.Bandwidths;
import psdenoise.method.RunPlan;
import psdenoise.method.SmoothingMethod;
import psdenoise.noise.NoiseEstimator;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseStudy;

/**
 * One call of the denoiser on one channel: checks it, plans it, and hands it to a {@link
 * VolumeLoop}.
 */
final class Run implements AutoCloseable {
  private final Settings settings;
  private final AxisMapping mapping;
  private final PixelSource source;
  private final VolumeSurveys surveys;
  private final Workers workers;

  Run(Settings settings, RandomAccessibleInterval<? extends RealType<?>> image) {
    this.settings = settings;
    mapping = new AxisMapping(image, settings.axes, settings.spacing, settings.seriesAxis);
    source = new PixelSource(image, settings.mask, mapping);
    surveys = new VolumeSurveys(source);
    workers = settings.newWorkers();
  }

  NoiseModel noise() {
    Family family = settings.family.orElse(Family.camera());
    NoiseEstimator.requireSupported(family);
    surveys.requireInDomain(family, workers);
    return NoiseStudy.of(source, family, settings.values.isDefault(RunPlan.CORRELATION), workers);
  }

  /** The results of the channels of an image, which are denoised together. */
  static List<Result> toMemory(List<Run> runs, Interval region) {
    Run first = runs.get(0);
    first.requireInImage(region);
    Set<Output> outputs = first.outputs();
    Heap.require(
        Intervals.numElements(region) * Float.BYTES * outputs.size() * runs.size(),
        "The result",
        "use denoiseInto with images on disk");
    List<RunPlan> plans = runs.stream().map(Run::plan).collect(Collectors.toList());
    Interval padded = first.mapping.withMargin(region, plans.get(0).visibleMargin());
    List<ChannelRun> channels = new ArrayList<>();
    for (Run run : runs) {
      Map<Output, RandomAccessibleInterval<FloatType>> images = new EnumMap<>(Output.class);
      outputs.forEach(output -> images.put(output, FloatImages.over(padded)));
      channels.add(run.channel(plans.get(channels.size()), images));
    }
    new VolumeLoop(channels, padded).run(first.workers);
    List<Result> results = new ArrayList<>();
    for (ChannelRun channel : channels) {
      Map<Output, RandomAccessibleInterval<FloatType>> images = new EnumMap<>(channel.targets);
      images.replaceAll(
          (output, image) ->
              Intervals.equals(padded, region) ? image : Views.interval(image, region));
      results.add(
          new Result(images, channel.plan, channel.tallies, !outputs.contains(Output.BANDWIDTH)));
    }
    return results;
  }

  static List<Result> into(
      List<Run> runs,
      List<? extends Map<Output, ? extends RandomAccessibleInterval<FloatType>>> targets) {
    List<ChannelRun> channels = new ArrayList<>();
    for (Run run : runs) {
      run.requireCovering(targets.get(channels.size()));
      channels.add(run.channel(run.plan(), targets.get(channels.size())));
    }
    new VolumeLoop(channels, runs.get(0).mapping.interval()).run(runs.get(0).workers);
    return channels.stream()
        .map(channel -> new Result(channel.targets, channel.plan, channel.tallies, false))
        .collect(Collectors.toList());
  }

  private Set<Output> outputs() {
    Set<Output> outputs = EnumSet.of(Output.ESTIMATE, Output.WEIGHT_SUM);
    // Otherwise all samples stop at one bandwidth, and the result makes that map when asked.
    if (settings.method.factory().stopsEachSample()) {
      outputs.add(Output.BANDWIDTH);
    }
    if (settings.uncertainty) {
      outputs.add(Output.UNCERTAINTY);
    }
    if (settings.residual) {
      outputs.add(Output.RESIDUAL);
    }
    return outputs;
  }

  private void requireCovering(Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets) {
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
  }

  /** Smooths only the volume that holds a position, for the sake of its weights. */
  void weightsAt(long[] position) {
    Interval point = new FinalInterval(position, position);
    requireInImage(point);
    new VolumeLoop(
            Collections.singletonList(channel(plan(), Collections.emptyMap())),
            mapping.withMargin(point, mapping.grid().lengths()))
        .run(workers);
  }

  RunPlan plan() {
    requireFeasible();
    Supplier<RunPlan> fresh =
        () -> {
          surveys.requireInDomain(settings.family(), workers);
          return planFromSample();
        };
    return settings.noiseCache.map(cache -> cache.plan(settings, fresh)).orElseGet(fresh);
  }

  /** It leaves to the caller to check that all values are in the family's domain. */
  RunPlan planFromSample() {
    requireFeasible();
    return new RunPlan(
        settings.method.factory(), settings.values, settings.family(), source, workers);
  }

  private void requireFeasible() {
    settings.requireConsistent();
    Bandwidths.requireFeasible(
        settings.values.find(SmoothingMethod.HMAX).orElse(1.0), mapping.grid());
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

  private ChannelRun channel(
      RunPlan plan, Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets) {
    return new ChannelRun(settings, plan, source, surveys, targets);
  }
}
