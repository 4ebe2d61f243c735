package psdenoise.run;

import java.util.Optional;
import psdenoise.engine.block.Field;
import psdenoise.engine.kernel.WeightTrace;
import psdenoise.method.Tallies;
import psdenoise.method.Watcher;
import psdenoise.series.FrameTrace;

/** Passes the steps of one volume to the caller's observer, and keeps its weights if asked to. */
final class StepWatcher implements Watcher {
  private final ChannelBlock volume;
  private final ChannelRun channel;
  private final Optional<WeightRequest> request;
  private final Optional<WeightTrace> trace;
  private final Optional<FrameTrace> frameTrace;
  private Snapshot requested;

  StepWatcher(ChannelBlock volume) {
    this.volume = volume;
    channel = volume.channel;
    request = channel.request.weights.filter(asked -> asked.concerns(volume.block));
    frameTrace =
        request
            .filter(asked -> channel.plan.mapping().seriesAxis().isPresent())
            .map(asked -> new FrameTrace());
    trace = request.map(asked -> new WeightTrace(asked.step(channel.plan)));
  }

  @Override
  public void stepDone(int step, Field estimate, Field weightSum) {
    channel.request.observer.ifPresent(
        watching -> watching.accept(volume.snapshot(step, estimate, weightSum)));
    if (request.isPresent() && request.get().step(channel.plan) == step) {
      requested = volume.snapshot(step, estimate, weightSum);
    }
  }

  @Override
  public Tallies tallies() {
    return channel.tallies;
  }

  @Override
  public Optional<WeightTrace> trace() {
    return trace;
  }

  @Override
  public Optional<FrameTrace> frameTrace() {
    return frameTrace;
  }

  /** Hands over any weights that were asked for, once the volume is smoothed. */
  void finish() {
    request.ifPresent(
        asked ->
            asked.receiver.accept(
                new Weights(requested, channel.outcome(), trace.get(), frameTrace)));
  }
}
