package psdenoise.method;

import java.util.Optional;
import psdenoise.engine.kernel.WeightTrace;

/** Follows a smoother, on the thread that runs it. */
public interface Watcher {
  /** The finished fraction of this volume. */
  void progress(double fraction);

  /** {@code fit} is overwritten by the next step. */
  default void stepDone(int step, Fit fit) {}

  /** Where the weights are to be kept, if anywhere. Only for a volume in memory. */
  default Optional<WeightTrace> trace() {
    return Optional.empty();
  }
}
