package psdenoise.run;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.ValueStatistics;
import psdenoise.family.Families;
import psdenoise.method.FieldName;
import psdenoise.method.RunPlan;
import psdenoise.method.Tallies;
import psdenoise.series.FrameWindow;

/** One channel's part in a run: its plan, its pixels, and where its results go. */
final class ChannelRun {
  /** A bound on the statistics that are kept, as an image smoothed row by row has very many. */
  private static final int MOST_KEPT = 1 << 15;

  final Request request;

  /** The plan's choices, for the extent of this image. */
  final RunPlan plan;

  /** The samples that take part. */
  final PixelSource source;

  final Map<FieldName, RandomAccessible<FloatType>> targets = new LinkedHashMap<>();
  final Tallies tallies = new Tallies();

  /** The cache of a series' frames. It is set once the run knows its memory. */
  Optional<FrameWindow> frames = Optional.empty();

  private final Map<Interval, ValueStatistics> kept = new HashMap<>();

  ChannelRun(
      ChannelPlan planned,
      RandomAccessibleInterval<? extends RealType<?>> image,
      Map<? extends Enum<?>, ? extends RandomAccessible<FloatType>> outputs) {
    request = planned.request;
    plan = planned.choices.on(image);
    source = planned.takingPart(image);
    outputs.forEach((output, target) -> targets.put(FieldName.ofOutput(output), target));
  }

  /**
   * Refuses, before any work, a region with a value that the family cannot produce. What it finds
   * is kept, so that the pixels need not be surveyed again.
   */
  void requireInDomain(Interval region, Workers workers) {
    long count = Families.acceptsAnyValue(plan.family()) ? 0 : plan.mapping().volumeCount(region);
    for (long index = 0; index < count; index++) {
      Interval block = plan.mapping().volume(region, index);
      ValueStatistics statistics = statistics(block, workers);
      statistics.requireInDomain(plan.family());
      if (kept.size() < MOST_KEPT) {
        kept.put(new FinalInterval(block), statistics);
      }
    }
  }

  /**
   * The statistics of a block, or of its whole volume if the request has them. Unknown ones are
   * found just before the block is loaded, while a file's plane is still decoded.
   */
  ValueStatistics statistics(Interval block, Workers workers) {
    ValueStatistics found =
        request.surveyed.getOrDefault(
            plan.mapping().volumeNumber(block), kept.get(new FinalInterval(block)));
    return found != null ? found : ValueStatistics.of(source, block, workers);
  }

  /** What the run has found so far. */
  Outcome outcome() {
    return new Outcome(plan, tallies);
  }

  boolean isWatched() {
    return request.observer.isPresent() || request.weights.isPresent();
  }
}
