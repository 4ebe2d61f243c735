package psdenoise;

import java.util.EnumMap;
import java.util.Map;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.check.BadInputException;
import psdenoise.engine.Fit;
import psdenoise.engine.FloatImages;
import psdenoise.engine.Layout;
import psdenoise.engine.Source;
import psdenoise.engine.Watcher;
import psdenoise.engine.Workers;
import psdenoise.engine.WorkingUnits;

/** One call of the denoiser: plans it, then smooths volume after volume. */
final class Run {
  private final Settings settings;
  private final Source source;
  private final Layout layout;

  Run(Settings settings, RandomAccessibleInterval<? extends RealType<?>> image) {
    this.settings = settings;
    layout = new Layout(image, settings.axes, settings.spacing);
    source = new Source(image, settings.mask, layout);
  }

  Result toMemory(Interval region) {
    if (region.numDimensions() != layout.interval().numDimensions()
        || Intervals.isEmpty(region)
        || !Intervals.contains(layout.interval(), region)) {
      throw new BadInputException(
          "The region "
              + Intervals.toString(region)
              + " is not part of the image; use one within "
              + Intervals.toString(layout.interval())
              + ".");
    }
    Map<Output, RandomAccessibleInterval<FloatType>> images = new EnumMap<>(Output.class);
    try (Workers workers = new Workers(settings.threads, settings.cancelled)) {
      Plan plan = new Plan(settings, source, workers);
      Interval padded = layout.withMargin(region, plan.previewMargin());
      for (Output output : Output.values()) {
        images.put(output, FloatImages.over(padded));
      }
      smooth(plan, padded, images, workers);
      images.replaceAll(
          (output, image) ->
              Intervals.equals(padded, region) ? image : Views.interval(image, region));
      return new Result(images, plan);
    }
  }

  Result into(Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets) {
    targets.forEach(
        (output, target) -> {
          if (target.numDimensions() != layout.interval().numDimensions()
              || !Intervals.contains(target, layout.interval())) {
            throw new BadInputException(
                "The target for "
                    + output
                    + " is too small; give one that covers "
                    + Intervals.toString(layout.interval())
                    + ".");
          }
        });
    try (Workers workers = new Workers(settings.threads, settings.cancelled)) {
      Plan plan = new Plan(settings, source, workers);
      smooth(plan, layout.interval(), targets, workers);
      return new Result(targets, plan);
    }
  }

  private void smooth(
      Plan plan,
      Interval region,
      Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets,
      Workers workers) {
    long count = layout.volumeCount(region);
    for (long index = 0; index < count; index++) {
      Interval volume = layout.volume(region, index);
      WorkingUnits units = WorkingUnits.survey(source, volume, plan.family);
      long done = index;
      Fit fit =
          plan.smoother(units)
              .smooth(
                  source.read(volume, units),
                  plan.schedule,
                  workers,
                  new Watcher() {
                    @Override
                    public void progress(double fraction) {
                      settings.progress.accept((done + fraction) / count);
                    }

                    @Override
                    public void stepDone(int step, Fit state) {
                      settings.observer.ifPresent(
                          observer -> observer.accept(snapshot(step, plan, volume, units, state)));
                    }
                  });
      if (targets.containsKey(Output.ESTIMATE)) {
        source.writeEstimate(volume, fit.estimate, units, targets.get(Output.ESTIMATE));
      }
      if (targets.containsKey(Output.WEIGHT_SUM)) {
        layout.write(volume, fit.weightSum, targets.get(Output.WEIGHT_SUM));
      }
    }
    settings.progress.accept(1);
  }

  private Step snapshot(int step, Plan plan, Interval volume, WorkingUnits units, Fit fit) {
    RandomAccessibleInterval<FloatType> estimate = FloatImages.over(volume);
    RandomAccessibleInterval<FloatType> weightSum = FloatImages.over(volume);
    source.writeEstimate(volume, fit.estimate, units, estimate);
    layout.write(volume, fit.weightSum, weightSum);
    return new Step(step, plan.schedule.bandwidth(step), estimate, weightSum);
  }
}
