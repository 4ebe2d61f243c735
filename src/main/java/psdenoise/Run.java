package psdenoise;

import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.engine.Fit;
import psdenoise.engine.FloatImages;
import psdenoise.engine.Layout;
import psdenoise.engine.Samples;
import psdenoise.engine.Source;
import psdenoise.engine.Watcher;
import psdenoise.engine.Workers;
import psdenoise.engine.WorkingUnits;

/** One call of the denoiser: plans it, then smooths volume after volume. */
final class Run {
  private final Settings settings;
  private final Source source;

  Run(Settings settings, RandomAccessibleInterval<? extends RealType<?>> image) {
    this.settings = settings;
    source = new Source(image, settings.mask, new Layout(image, settings.axes, settings.spacing));
  }

  Result toMemory() {
    Layout layout = source.layout();
    try (Workers workers = new Workers(settings.threads, settings.cancelled)) {
      Plan plan = new Plan(settings, source, workers);
      RandomAccessibleInterval<FloatType> estimate = FloatImages.over(layout.interval());
      RandomAccessibleInterval<FloatType> weightSum = FloatImages.over(layout.interval());
      for (long index = 0; index < layout.volumeCount(); index++) {
        Interval volume = layout.volume(index);
        WorkingUnits units = WorkingUnits.survey(source, volume, plan.family);
        Samples samples = source.read(volume, units);
        Fit fit =
            plan.smoother(units)
                .smooth(samples, plan.schedule, workers, watcher(plan, index, units));
        source.writeEstimate(volume, fit.estimate, units, estimate);
        layout.write(volume, fit.weightSum, weightSum);
      }
      settings.progress.accept(1);
      return new Result(estimate, weightSum, plan);
    }
  }

  private Watcher watcher(Plan plan, long index, WorkingUnits units) {
    Layout layout = source.layout();
    return new Watcher() {
      @Override
      public void progress(double fraction) {
        settings.progress.accept((index + fraction) / layout.volumeCount());
      }

      @Override
      public void stepDone(int step, Fit fit) {
        if (settings.observer.isPresent()) {
          Interval volume = layout.volume(index);
          RandomAccessibleInterval<FloatType> estimate = FloatImages.over(volume);
          RandomAccessibleInterval<FloatType> weightSum = FloatImages.over(volume);
          source.writeEstimate(volume, fit.estimate, units, estimate);
          layout.write(volume, fit.weightSum, weightSum);
          settings
              .observer
              .get()
              .accept(new Step(step, plan.schedule.bandwidth(step), estimate, weightSum));
        }
      }
    };
  }
}
