package psdenoise;

import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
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
import psdenoise.method.Tallies;
import psdenoise.noise.NoiseEstimator;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseStudy;

/**
 * One call of the denoiser on one image: checks it, plans it, and hands it to a {@link VolumeLoop}.
 */
final class Run implements AutoCloseable {
  private final Settings settings;
  private final AxisMapping mapping;
  private final PixelSource source;
  private final VolumeSurveys surveys;
  private final Workers workers;

  Run(Settings settings, RandomAccessibleInterval<? extends RealType<?>> image) {
    this.settings = settings;
    mapping = new AxisMapping(image, settings.axes, settings.spacing);
    source = new PixelSource(image, settings.mask, mapping);
    surveys = new VolumeSurveys(source);
    workers = new Workers(settings.threads, settings.cancelled);
  }

  NoiseModel noise() {
    Family family = settings.family.orElse(Family.camera());
    NoiseEstimator.requireSupported(family);
    surveys.requireInDomain(family, workers);
    return NoiseStudy.of(source, family, settings.values.isDefault(RunPlan.CORRELATION), workers);
  }

  Result toMemory(Interval region) {
    requireInImage(region);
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
    Heap.require(
        Intervals.numElements(region) * Float.BYTES * outputs.size(),
        "The result",
        "use denoiseInto with images on disk");
    RunPlan plan = plan();
    Interval padded = mapping.withMargin(region, plan.visibleMargin());
    Map<Output, RandomAccessibleInterval<FloatType>> images = new EnumMap<>(Output.class);
    outputs.forEach(output -> images.put(output, FloatImages.over(padded)));
    Tallies tallies = smooth(plan, padded, images);
    images.replaceAll(
        (output, image) ->
            Intervals.equals(padded, region) ? image : Views.interval(image, region));
    return new Result(images, plan, tallies, !outputs.contains(Output.BANDWIDTH));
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
    RunPlan plan = plan();
    return new Result(targets, plan, smooth(plan, mapping.interval(), targets), false);
  }

  /** Smooths only the volume that holds a position, for the sake of its weights. */
  void weightsAt(long[] position) {
    Interval point = new FinalInterval(position, position);
    requireInImage(point);
    smooth(plan(), mapping.withMargin(point, mapping.grid().lengths()), Collections.emptyMap());
  }

  RunPlan plan() {
    settings.requireConsistent();
    Bandwidths.requireFeasible(
        settings.values.find(SmoothingMethod.HMAX).orElse(1.0), mapping.grid());
    surveys.requireInDomain(settings.family(), workers);
    return new RunPlan(
        settings.method.factory(), settings.values, settings.family(), source, workers);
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

  private Tallies smooth(
      RunPlan plan,
      Interval region,
      Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets) {
    PixelSource part = plan.takingPart(source);
    return new VolumeLoop(
            settings,
            plan,
            part,
            part == source ? surveys : new VolumeSurveys(part),
            region,
            targets)
        .run(workers);
  }
}
