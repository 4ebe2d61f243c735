package psdenoise.method.classic;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.kernel.Patch;
import psdenoise.engine.kernel.PseudoCounts;
import psdenoise.engine.kernel.Stencil;
import psdenoise.engine.kernel.WeightTrace;
import psdenoise.engine.kernel.Weighting;
import psdenoise.engine.penalty.DivergenceTables;
import psdenoise.engine.penalty.Penalty;
import psdenoise.engine.volume.Presence;
import psdenoise.engine.volume.WorkingUnits;
import psdenoise.family.Likelihood;
import psdenoise.method.FieldName;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/** One step of the published algorithm: the weighted mean, then any memory step, then any maxni. */
final class ClassicStep implements Stage {
  /** The settings that all steps of a run share. */
  static final class Rules {
    final Likelihood likelihood;
    final double lambda;
    final Patch patch;
    final Optional<MemoryStep> memory;
    final boolean maxni;

    Rules(
        Likelihood likelihood,
        double lambda,
        Patch patch,
        Optional<MemoryStep> memory,
        boolean maxni) {
      this.likelihood = likelihood;
      this.lambda = lambda;
      this.patch = patch;
      this.memory = memory;
      this.maxni = maxni;
    }
  }

  /** Scratch arrays of a memory step: weight sums, means and penalty of the non-adaptive mean. */
  private static final int MEMORY_ARRAYS = 2 + Penalty.SQUARED_ARRAYS;

  private final Rules rules;
  private final int index;
  private final double h;
  private final Stencil stencil;

  ClassicStep(Rules rules, int index, double h, Grid grid) {
    this.rules = rules;
    this.index = index;
    this.h = h;
    stencil = new Stencil(h, grid);
  }

  @Override
  public List<Pass> passes() {
    int penaltyArrays =
        rules.likelihood == Likelihood.GAUSSIAN ? Penalty.SQUARED_ARRAYS : DivergenceTables.ARRAYS;
    Pass pass =
        Pass.within(rules.patch.reachWith(stencil), work -> new Task(work).run())
            .reads(FieldName.VALUES, FieldName.PRESENCE)
            .scratch(penaltyArrays + (rules.memory.isPresent() ? MEMORY_ARRAYS : 0))
            .weighs(stencil, rules.patch)
            .completesStep(index);
    return Collections.singletonList(
        index == 0
            ? pass.creates(FieldName.ESTIMATE, FieldName.WEIGHT_SUM)
            : pass.replaces(FieldName.ESTIMATE, FieldName.WEIGHT_SUM));
  }

  /** The step on one block. */
  private final class Task {
    private final Block block;
    private final WorkingUnits units;
    private final Optional<WeightTrace> trace;
    private final float[] values;
    private final Presence presence;
    private final float[] estimate;
    private final float[] weightSum;
    private final float[] freshEstimate;
    private final float[] freshWeightSum;

    Task(Workspace work) {
      block = work.block();
      units = work.units();
      trace = work.trace();
      values = work.read(FieldName.VALUES);
      presence = work.presence();
      // Before the first step, θ = T(y) and N = 1.
      estimate = index == 0 ? values : work.read(FieldName.ESTIMATE);
      weightSum = index == 0 ? presence.flags : work.read(FieldName.WEIGHT_SUM);
      freshEstimate = work.write(FieldName.ESTIMATE);
      freshWeightSum = work.write(FieldName.WEIGHT_SUM);
    }

    void run() {
      average();
      rules.memory.ifPresent(this::remember);
      if (rules.maxni) {
        block.forRanges(this::keepLargestSums);
      }
    }

    private void average() {
      Weighting weighting =
          index > 0 && Double.isFinite(rules.lambda)
              ? new Weighting(block.grid(), stencil, rules.patch, penalty(), presence)
              : Weighting.plain(block, stencil, presence);
      weighting.average(
          block, values, PseudoCounts.of(rules.likelihood), freshWeightSum, freshEstimate);
      trace.ifPresent(kept -> kept.add(weighting, false));
    }

    private Penalty penalty() {
      double factor = units.precision() / rules.lambda;
      return rules.likelihood == Likelihood.GAUSSIAN
          ? Penalty.squared(block, presence, units.law(), estimate, weightSum, factor)
          : DivergenceTables.penalty(
              block, presence, units, estimate, weightSum, factor, stencil.size() / 2.0);
    }

    private void remember(MemoryStep memory) {
      int dimensions = block.grid().dimensions();
      if (h > Math.pow(rules.likelihood.memoryOnset(units.mean()), 1.0 / dimensions)) {
        float[] shares = block.scratch();
        Weighting.plain(block, stencil, presence)
            .average(block, values, PseudoCounts.NONE, shares, block.scratch());
        double tau = memory.bandwidth(h, dimensions);
        block.forRanges((from, to) -> relax(from, to, memory, shares, tau));
        trace.ifPresent(kept -> kept.setShares(shares));
      }
    }

    /** Turns the non-adaptive weight sums into each sample's share η, and applies it. */
    private void relax(int from, int to, MemoryStep memory, float[] shares, double tau) {
      for (int i = from; i < to; i++) {
        double divergence =
            units.precision()
                * rules.likelihood.divergence(
                    units.level(freshEstimate[i]), units.level(estimate[i]));
        float share =
            presence.flags[i] == 0 ? 0 : (float) memory.share(shares[i] * divergence / tau);
        shares[i] = share;
        freshEstimate[i] = share * freshEstimate[i] + (1 - share) * estimate[i];
        freshWeightSum[i] = share * freshWeightSum[i] + (1 - share) * weightSum[i];
      }
    }

    private void keepLargestSums(int from, int to) {
      for (int i = from; i < to; i++) {
        freshWeightSum[i] = Math.max(weightSum[i], freshWeightSum[i]);
      }
    }
  }
}
