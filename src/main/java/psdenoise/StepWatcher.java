package psdenoise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import psdenoise.engine.block.Field;
import psdenoise.engine.kernel.WeightTrace;
import psdenoise.method.RunPlan;
import psdenoise.method.Tallies;
import psdenoise.method.Watcher;

/** Passes the steps of one volume to the caller's observer, and keeps its weights if asked to. */
final class StepWatcher implements Watcher {
  private final RunPlan plan;
  private final BlockRun volume;
  private final Optional<Consumer<Step>> observer;
  private final Optional<WeightRequest> request;
  private final Optional<WeightTrace> trace;
  private final Tallies tallies;
  private Step requested;

  StepWatcher(
      RunPlan plan,
      BlockRun volume,
      Optional<Consumer<Step>> observer,
      Optional<WeightRequest> request,
      Tallies tallies) {
    this.tallies = tallies;
    this.plan = plan;
    this.volume = volume;
    this.observer = observer;
    this.request = request;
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

  /** Hands over any weights that were asked for, once the volume is smoothed. */
  void finish() {
    request.ifPresent(
        asked ->
            asked.receiver.accept(
                new WeightSchemes(
                    plan.mapping(), requested, trace.get(), plan.toString(), findings())));
  }

  private List<String> findings() {
    List<String> sentences = new ArrayList<>(plan.smoother().notes(tallies));
    plan.smoother().warnings(tallies).forEach(warning -> sentences.add("Warning: " + warning));
    return sentences;
  }
}
