package psdenoise;

import java.util.Collections;
import java.util.Map;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.ValueStatistics;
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

  /** The statistics of the volumes of which only a block is run, by their numbers. */
  private Map<Long, ValueStatistics> cutVolumes = Collections.emptyMap();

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

  /** Makes the run treat its region as a part of these volumes, and not as an image of its own. */
  ChannelRun within(Map<Long, ValueStatistics> volumes) {
    cutVolumes = volumes;
    return this;
  }

  VolumePlan planFor(Interval block, Workers workers) {
    if (cutVolumes.isEmpty()) {
      return plan.forVolume(block, surveys.of(block, workers));
    }
    Interval volume = plan.mapping().withMargin(block, plan.mapping().grid().lengths());
    return plan.forVolume(volume, cutVolumes.get(plan.mapping().volumeNumber(volume)));
  }

  boolean isWatched() {
    return settings.observer.isPresent() || settings.weights.isPresent();
  }
}
