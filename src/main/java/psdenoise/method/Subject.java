package psdenoise.method;

import java.util.Optional;
import psdenoise.engine.block.Field;
import psdenoise.engine.kernel.WeightTrace;
import psdenoise.engine.volume.Observations;
import psdenoise.series.FrameTrace;
import psdenoise.series.Neighbours;

/**
 * What a {@link Pipeline} works on: one volume of one channel. It also follows the run, on the
 * thread that does it, and by default keeps nothing of it.
 */
public interface Subject {
  Observations observations();

  /** The other frames, if it is a frame of a series. */
  default Optional<Neighbours> neighbours() {
    return Optional.empty();
  }

  /** Where the passes add up what they count. */
  default Tallies tallies() {
    return new Tallies();
  }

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
