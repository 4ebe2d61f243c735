package psdenoise.run;

import java.util.Optional;
import java.util.function.Function;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.Workers;
import psdenoise.engine.kernel.WeightTrace;
import psdenoise.engine.volume.Observations;
import psdenoise.engine.volume.ValueStatistics;
import psdenoise.engine.volume.WorkingUnits;
import psdenoise.method.FieldName;
import psdenoise.method.Subject;
import psdenoise.method.Tallies;
import psdenoise.series.FrameTrace;
import psdenoise.series.Neighbours;

/**
 * One channel of a {@link BlockRun}, between the caller's images and the fields. It passes its
 * steps to the caller's observer, and keeps its weights if asked to.
 */
final class ChannelBlock implements Subject {
  private final ChannelRun channel;
  private final Interval block;
  private final Observations observations;
  private final Optional<Neighbours> neighbours;
  private final Optional<WeightRequest> weights;
  private final Optional<WeightTrace> trace;
  private final Optional<FrameTrace> frameTrace;

  /** The state after the step whose weights are asked for. */
  private Snapshot weighed;

  /** Loads the block. */
  ChannelBlock(ChannelRun channel, Interval block, FieldStore store, Workers workers) {
    this.channel = channel;
    this.block = block;
    ValueStatistics statistics = channel.statistics(block, workers);
    WorkingUnits units = new WorkingUnits(statistics, channel.plan.family(), channel.plan.law());
    observations =
        new Observations(channel.source, block, units, statistics.isComplete(), store, workers);
    Interval volume = channel.plan.mapping().volumeAround(block);
    neighbours = channel.frames.map(frames -> new Neighbours(frames, volume, workers));
    weights = channel.request.weights.filter(asked -> asked.concerns(block));
    trace = weights.map(asked -> new WeightTrace(asked.step(channel.plan)));
    frameTrace = weights.flatMap(asked -> neighbours).map(frames -> new FrameTrace());
  }

  @Override
  public Observations observations() {
    return observations;
  }

  @Override
  public Optional<Neighbours> neighbours() {
    return neighbours;
  }

  @Override
  public Tallies tallies() {
    return channel.tallies;
  }

  @Override
  public void stepDone(int step, Field estimate, Field weightSum) {
    channel.request.observer.ifPresent(
        observer -> observer.accept(snapshot(step, estimate, weightSum)));
    if (weights.isPresent() && weights.get().step(channel.plan) == step) {
      weighed = snapshot(step, estimate, weightSum);
    }
  }

  @Override
  public Optional<WeightTrace> trace() {
    return trace;
  }

  @Override
  public Optional<FrameTrace> frameTrace() {
    return frameTrace;
  }

  /** Writes a part of the results to their targets, and hands over any weights that were kept. */
  void store(Function<FieldName, Field> results, Interval part) {
    channel.targets.forEach((name, target) -> store(name, results.apply(name), target, part));
    weights.ifPresent(
        asked ->
            asked.receiver.accept(
                new Weights(weighed, channel.outcome(), trace.get(), frameTrace)));
  }

  /** Writes a part of a result. The field is null for a bandwidth that all samples share. */
  private void store(
      FieldName name, Field field, RandomAccessible<FloatType> target, Interval part) {
    if (name.equals(FieldName.ESTIMATE)) {
      observations.storeEstimate(field, target, part);
    } else if (field == null) {
      observations.storeConstant((float) channel.plan.lastBandwidth(), target, part);
    } else {
      boolean counts = name.equals(FieldName.WEIGHT_SUM) || name.equals(FieldName.BANDWIDTH);
      observations.storeMap(field, counts ? 0 : Float.NaN, target, part);
    }
  }

  private Snapshot snapshot(int step, Field estimate, Field weightSum) {
    Snapshot copy = new Snapshot(step, channel.plan.smoother().bandwidths()[step], block);
    store(FieldName.ESTIMATE, estimate, copy.estimate, block);
    store(FieldName.WEIGHT_SUM, weightSum, copy.weightSum, block);
    return copy;
  }
}
