package psdenoise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import net.imglib2.Interval;
import psdenoise.engine.block.Field;
import psdenoise.engine.kernel.WeightTrace;
import psdenoise.method.RunPlan;
import psdenoise.method.Tallies;
import psdenoise.method.Watcher;
import psdenoise.series.FrameTrace;

/** Passes the steps of one volume to the caller's observer, and keeps its weights if asked to. */
final class StepWatcher implements Watcher {
  private final RunPlan plan;
  private final ChannelBlock volume;
  private final Optional<Consumer<Step>> observer;
  private final Optional<WeightRequest> request;
  private final Optional<WeightTrace> trace;
  private final Optional<FrameTrace> frameTrace;
  private final Tallies tallies;
  private Step requested;

  StepWatcher(ChannelRun channel, ChannelBlock volume, Interval interval) {
    this.volume = volume;
    plan = channel.plan;
    tallies = channel.tallies;
    observer = channel.settings.observer;
    request = channel.settings.weights.filter(asked -> asked.concerns(interval));
    frameTrace =
        request
            .filter(asked -> plan.mapping().seriesAxis().isPresent())
            .map(asked -> new FrameTrace());
    trace = request.map(asked -> new WeightTrace(asked.step(plan)));
  }

  @Override
  public void stepDone(int step, Field estimate, Field weightSum) {
    observer.ifPresent(watching -> watching.accept(volume.snapshot(step, estimate, weightSum)));
    if (request.isPresent() && request.get().step(plan) == step) {
      requested = volume.snapshot(step, estimate, weightSum);
    }
  }

  @Override
  public Tallies tallies() {
    return tallies;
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
                new WeightSchemes(
                    plan.mapping(),
                    requested,
                    trace.get(),
                    frameTrace,
                    plan.toString(),
                    findings())));
  }

  private List<String> findings() {
    List<String> sentences = new ArrayList<>(plan.smoother().notes(tallies));
    plan.smoother().warnings(tallies).forEach(warning -> sentences.add("Warning: " + warning));
    return sentences;
  }
}
