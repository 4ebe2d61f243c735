package psdenoise.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * The standard error of a smoother's result, from running it again on simulated data. So it
 * includes the randomness of the weights, but not bias.
 */
public final class StandardError implements Stage {
  static final String RERUN = "rerun";

  private final int runs;
  private final IntFunction<Stage> smoother;
  private final List<Redrawing> channels;
  private final FieldName[] shared;

  /**
   * {@code smoother} gives the stages for the number of a run, from 1. They share the {@code kept}
   * fields with the real run.
   */
  public StandardError(
      int runs, IntFunction<Stage> smoother, List<Redrawing> channels, FieldName... kept) {
    this.smoother = smoother;
    this.runs = runs;
    this.channels = channels;
    shared =
        Stream.concat(Stream.of(FieldName.PRESENCE), Arrays.stream(kept)).toArray(FieldName[]::new);
  }

  @Override
  public List<Pass> passes() {
    List<Stage> stages = new ArrayList<>();
    for (int run = 1; run <= runs; run++) {
      for (int channel = 0; channel < channels.size(); channel++) {
        stages.add(channels.get(channel).draw(run + runs * channel).inChannel(channel));
      }
      stages.add(smoother.apply(run).repeatedAs(RERUN, shared));
      for (int channel = 0; channel < channels.size(); channel++) {
        stages.add(channels.get(channel).add(run == 1).inChannel(channel));
      }
    }
    for (int channel = 0; channel < channels.size(); channel++) {
      stages.add(channels.get(channel).finish(runs).inChannel(channel));
    }
    return Stage.inTurn(stages).passes();
  }
}
