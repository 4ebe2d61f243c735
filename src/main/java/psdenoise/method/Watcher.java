package psdenoise.method;

import java.util.Optional;
import psdenoise.engine.block.Field;
import psdenoise.engine.kernel.WeightTrace;
import psdenoise.series.FrameTrace;

/** Follows a {@link Pipeline}, on the thread that runs it. */
public interface Watcher {
  /** Where the passes add up what they count. */
  Tallies tallies();

  /** Called after each step. The next step overwrites the fields. */
  default void stepDone(int step, Field estimate, Field weightSum) {}

  /** Where the weights are to be kept, if anywhere. Only for a volume in memory. */
  default Optional<WeightTrace> trace() {
    return Optional.empty();
  }

  default Optional<FrameTrace> frameTrace() {
    return Optional.empty();
  }
}
