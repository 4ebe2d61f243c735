package psdenoise;

import java.util.Map;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.VolumeSurveys;
import psdenoise.method.RunPlan;
import psdenoise.method.Tallies;
import psdenoise.method.VolumePlan;

/** One channel's part in a run: its plan, its pixels, and where its results go. */
final class ChannelRun {
  final Settings settings;
  final RunPlan plan;

  /** Without the samples that take no part. */
  final PixelSource source;

  final Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets;
  final Tallies tallies = new Tallies();
  private final VolumeSurveys surveys;

  /** {@code surveys} are those of the whole {@code image}. */
  ChannelRun(
      Settings settings,
      RunPlan plan,
      PixelSource image,
      VolumeSurveys surveys,
      Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets) {
    this.settings = settings;
    this.plan = plan;
    this.targets = targets;
    source = plan.takingPart(image);
    this.surveys = source == image ? surveys : new VolumeSurveys(source);
  }

  VolumePlan planFor(Interval volume, Workers workers) {
    return plan.forVolume(volume, surveys.of(volume, workers));
  }

  boolean isWatched() {
    return settings.observer.isPresent() || settings.weights.isPresent();
  }
}
