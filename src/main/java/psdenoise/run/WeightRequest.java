package psdenoise.run;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import net.imglib2.Interval;
import net.imglib2.Point;
import net.imglib2.util.Intervals;
import psdenoise.check.Require;
import psdenoise.engine.block.Heap;
import psdenoise.engine.penalty.DivergenceTables;
import psdenoise.engine.penalty.Penalty;
import psdenoise.method.Pipeline;
import psdenoise.method.RunPlan;
import psdenoise.series.FrameTrace;

/** Asks a run to keep the weights of the volumes that hold some positions. */
final class WeightRequest {
  /** Besides its penalty's tables, a step keeps its weight sums and each sample's share. */
  private static final int ARRAYS_BESIDE_TABLES = 2;

  /** The memory for looking up weights, counted in kept steps. */
  private static final int STEPS_FOR_LOOKUPS = 2;

  private final List<long[]> positions;
  final Consumer<Weights> receiver;
  private final OptionalInt step;

  WeightRequest(List<long[]> positions, OptionalInt step, Consumer<Weights> receiver) {
    this.positions = positions;
    this.step = step;
    this.receiver = receiver;
  }

  boolean concerns(Interval volume) {
    return positions.stream().anyMatch(position -> Intervals.contains(volume, new Point(position)));
  }

  int step(RunPlan plan) {
    int steps = plan.smoother().bandwidths().length;
    return Require.between("step", step.orElse(steps - 1) + 1, 1, steps) - 1;
  }

  /** Weights are only kept in memory, so a volume that is too large for that is refused. */
  void requireRoom(RunPlan plan, Pipeline pipeline) {
    int last = step(plan);
    int keptSteps = (plan.smoother().blendsSteps() ? last : 0) + 1;
    int tables = plan.law().isPresent() ? Penalty.SQUARED_ARRAYS : DivergenceTables.ARRAYS;
    int arrays =
        pipeline.arraysInMemory()
            + (plan.mapping().seriesAxis().isPresent() ? STEPS_FOR_LOOKUPS * FrameTrace.ARRAYS : 0)
            + (keptSteps + STEPS_FOR_LOOKUPS) * (tables + ARRAYS_BESIDE_TABLES);
    Heap.require(
        plan.mapping().grid().count() * Float.BYTES * arrays,
        "Keeping the weights",
        "crop the image");
  }
}
