package psdenoise.run;

import java.util.Map;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.VolumeSurveys;
import psdenoise.method.FieldName;
import psdenoise.method.RunPlan;
import psdenoise.method.Tallies;

/** One channel's part in a run: its plan, its pixels, and where its results go. */
public final class ChannelRun {
  final Request request;

  /** The plan's choices, for the extent of this image. */
  final RunPlan plan;

  /** The samples that take part. */
  final PixelSource source;

  final VolumeSurveys surveys;
  final Map<FieldName, ? extends RandomAccessible<FloatType>> targets;
  final Tallies tallies = new Tallies();

  public ChannelRun(
      ChannelPlan planned,
      RandomAccessibleInterval<? extends RealType<?>> image,
      Map<FieldName, ? extends RandomAccessible<FloatType>> targets) {
    this.targets = targets;
    request = planned.request;
    plan = planned.choices.on(image);
    source = planned.takingPart(image);
    surveys = new VolumeSurveys(source, request.surveyed);
  }

  /** What the run has found so far. */
  public Outcome outcome() {
    return new Outcome(plan, tallies);
  }

  boolean isWatched() {
    return request.observer.isPresent() || request.weights.isPresent();
  }
}
