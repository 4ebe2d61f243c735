package psdenoise.method.auto;

import java.util.List;
import java.util.stream.Collectors;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Row;
import psdenoise.engine.filter.RowLoops;
import psdenoise.engine.kernel.PseudoCounts;
import psdenoise.engine.kernel.Weighting;
import psdenoise.engine.penalty.Penalty;
import psdenoise.engine.volume.Presence;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.LocalNoise;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/** Proposes the weighted mean of one step as the candidate. */
final class AverageNeighbours implements Stage {
  private final AutoStep step;
  private final Grid grid;
  private final AssumedNoise noise;
  private final double lambda;
  private final List<PerturbedPair.Side> sides;

  AverageNeighbours(
      AutoStep step, Grid grid, AssumedNoise noise, double lambda, List<PerturbedPair.Side> sides) {
    this.sides = sides;
    this.step = step;
    this.grid = grid;
    this.noise = noise;
    this.lambda = lambda;
  }

  @Override
  public List<Pass> passes() {
    return sides.stream().map(this::pass).collect(Collectors.toList());
  }

  private Pass pass(PerturbedPair.Side side) {
    FieldName[] results = {PerturbedPair.CANDIDATE.on(side), PerturbedPair.CANDIDATE_SUM.on(side)};
    Pass pass =
        noise
            .usedBy(Pass.within(step.patch.reachWith(step.stencil), work -> average(work, side)))
            .reads(FieldName.PRESENCE, averaged(side), compared(side), comparedSum(side))
            .scratch(noise.uneven ? 1 : 0)
            .weighs(step.stencil, step.patch);
    return isInPlace() ? pass.updates(results) : pass.fills(results);
  }

  private boolean isInPlace() {
    return step.near && !step.isFirst();
  }

  private FieldName averaged(PerturbedPair.Side side) {
    return (step.near ? PerturbedPair.SAMPLES : PerturbedPair.ESTIMATE).on(side);
  }

  /**
   * The field that the penalty compares. In near steps it is the last candidate, so that a sample
   * that has stopped still informs others.
   */
  private FieldName compared(PerturbedPair.Side side) {
    return (step.near ? PerturbedPair.CANDIDATE : PerturbedPair.ESTIMATE).on(side);
  }

  private FieldName comparedSum(PerturbedPair.Side side) {
    return step.near ? PerturbedPair.CANDIDATE_SUM.on(side) : FieldName.WEIGHT_SUM;
  }

  private void average(Workspace work, PerturbedPair.Side side) {
    Block block = work.block();
    Presence presence = work.presence();
    float[] values = work.read(averaged(side));
    Penalty penalty =
        step.isFirst() || !Double.isFinite(lambda)
            ? Penalty.stabilising(VarianceLaw.UNIT, presence.flags, presence.flags, 1)
            : Penalty.stabilising(
                noise.in(work).law(),
                work.read(compared(side)),
                precisions(work, side),
                1 / threshold());
    Weighting weighting = new Weighting(block.grid(), step.stencil, step.patch, penalty, presence);
    if (side == PerturbedPair.Side.DATA) {
      work.trace().ifPresent(trace -> trace.add(weighting, !step.near));
    }
    float[] weightSums = work.write(PerturbedPair.CANDIDATE_SUM.on(side));
    float[] means = work.write(PerturbedPair.CANDIDATE.on(side));
    if (isInPlace()) {
      weighting.averageInPlace(block, values, weightSums, means);
    } else {
      weighting.average(block, values, PseudoCounts.NONE, weightSums, means);
    }
  }

  /** The precision of each estimate: its weight sum over the local factor on the noise. */
  private float[] precisions(Workspace work, PerturbedPair.Side side) {
    float[] weightSums = work.read(comparedSum(side));
    if (!noise.uneven) {
      return weightSums;
    }
    LocalNoise local = noise.in(work);
    float[] precisions = work.block().scratch();
    Row.forEach(
        work.block(),
        row -> {
          float[] sums = row.copy(weightSums);
          RowLoops.divide(sums, local.factors(row), row.length());
          row.store(sums, precisions);
        });
    return precisions;
  }

  /**
   * The penalty's divisor. Correlated noise raises it, as weight sums then overstate the precision.
   */
  private double threshold() {
    return lambda * step.lambdaFactor() * noise.correlation.inflation(step.previousBandwidth, grid);
  }
}
