package psdenoise.method.classic;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.Grid;
import psdenoise.engine.kernel.DivergenceTables;
import psdenoise.engine.kernel.Patch;
import psdenoise.engine.kernel.Penalty;
import psdenoise.engine.kernel.PseudoCounts;
import psdenoise.engine.kernel.Stencil;
import psdenoise.engine.kernel.WeightTrace;
import psdenoise.engine.kernel.Weighting;
import psdenoise.engine.volume.Observations;
import psdenoise.engine.volume.Presence;
import psdenoise.engine.volume.WorkingUnits;
import psdenoise.family.Likelihood;
import psdenoise.method.Bandwidths;
import psdenoise.method.Fit;
import psdenoise.method.Pace;
import psdenoise.method.Smoother;
import psdenoise.method.Watcher;

/** Algorithm 1 of Becker's paper. */
public final class ClassicSmoother implements Smoother {
  private final Likelihood likelihood;
  private final double[] bandwidths;
  private final List<Stencil> stencils;
  private final double lambda;
  private final Patch patch;
  private final Optional<MemoryStep> memory;
  private final boolean maxni;

  public ClassicSmoother(
      Grid grid,
      double hmax,
      Likelihood likelihood,
      double lambda,
      int patch,
      Optional<MemoryStep> memory,
      boolean maxni) {
    this.likelihood = likelihood;
    this.lambda = lambda;
    this.patch = new Patch(grid.perAxis(axis -> patch), false);
    this.memory = memory;
    this.maxni = maxni;
    bandwidths = Bandwidths.upTo(hmax, grid);
    stencils =
        Arrays.stream(bandwidths).mapToObj(h -> new Stencil(h, grid)).collect(Collectors.toList());
  }

  /** The λ that meets the propagation condition; the largest penalty of a patch needs more. */
  public static double defaultLambda(Likelihood likelihood, int dimensions, int patch) {
    double lambda = likelihood.defaultLambda(dimensions);
    if (patch == 0) {
      return lambda;
    }
    if (dimensions == 1) {
      return lambda * 0.75;
    }
    return lambda * (dimensions == 2 ? (patch < 3 ? 1.1 : 1.2) : (patch < 2 ? 1.44 : 1.6));
  }

  @Override
  public double[] bandwidths() {
    return bandwidths.clone();
  }

  @Override
  public double pairs() {
    return patch.cost() * stencils.stream().mapToDouble(Stencil::size).sum();
  }

  @Override
  public List<int[]> reaches() {
    return Collections.singletonList(patch.reachWith(stencils.get(stencils.size() - 1)));
  }

  @Override
  public int arrays() {
    return (likelihood == Likelihood.GAUSSIAN ? 7 : 10) + (memory.isPresent() ? 3 : 0);
  }

  @Override
  public int scratchFields() {
    return 6;
  }

  @Override
  public Fit smooth(Observations observations, FieldStore store, Watcher watcher) {
    Pace pace =
        new Pace(stencils.stream().mapToDouble(stencil -> stencil.size() + 10).toArray(), watcher);
    Fit fit = new Fit(store.newField(0), store.newField(0), Optional.empty());
    for (int step = 0; step < bandwidths.length; step++) {
      int index = step;
      store.reportTo(pace.during(step));
      store.pass(
          patch.reachWith(stencils.get(step)),
          block -> new StepTask(block, observations, fit, index).run(watcher.trace()));
      watcher.stepDone(step, fit);
    }
    return fit;
  }

  private final class StepTask {
    private final Block block;
    private final int step;
    private final WorkingUnits units;
    private final float[] values;
    private final Presence presence;
    private final float[] estimate;
    private final float[] weightSum;
    private final float[] freshWeights;
    private final float[] freshValues;

    StepTask(Block block, Observations observations, Fit fit, int step) {
      this.block = block;
      this.step = step;
      units = observations.units;
      values = block.read(observations.values);
      presence = observations.presenceIn(block);
      estimate = step == 0 ? values : block.read(fit.estimate);
      weightSum = step == 0 ? presence.flags : block.read(fit.weightSum);
      freshValues = block.replace(fit.estimate);
      freshWeights = block.replace(fit.weightSum);
    }

    void run(Optional<WeightTrace> trace) {
      Stencil stencil = stencils.get(step);
      Weighting weighting =
          step > 0 && Double.isFinite(lambda)
              ? new Weighting(block.grid(), stencil, patch, penalty(stencil), presence)
              : Weighting.plain(block, stencil, presence);
      weighting.average(block, values, PseudoCounts.of(likelihood), freshWeights, freshValues);
      trace.ifPresent(kept -> kept.add(weighting, false));
      int dimensions = block.grid().dimensions();
      if (memory.isPresent()
          && bandwidths[step] > Math.pow(likelihood.memoryOnset(units.mean()), 1.0 / dimensions)) {
        float[] shares = block.scratch();
        Weighting.plain(block, stencil, presence)
            .average(block, values, PseudoCounts.NONE, shares, block.scratch());
        double tau = memory.get().bandwidth(bandwidths[step], dimensions);
        block.forRanges((from, to) -> relax(from, to, shares, tau));
        trace.ifPresent(kept -> kept.setShares(shares));
      }
      if (maxni) {
        block.forRanges(this::keepLargestSums);
      }
    }

    private Penalty penalty(Stencil stencil) {
      double factor = units.precision() / lambda;
      return likelihood == Likelihood.GAUSSIAN
          ? Penalty.squared(block, presence, units.law(), estimate, weightSum, factor)
          : DivergenceTables.penalty(
              block, presence, units, estimate, weightSum, factor, stencil.size() / 2.0);
    }

    /** Turns the non-adaptive weight sums into each sample's share η, and applies it. */
    private void relax(int from, int to, float[] shares, double tau) {
      for (int i = from; i < to; i++) {
        double divergence =
            units.precision()
                * likelihood.divergence(units.level(freshValues[i]), units.level(estimate[i]));
        float share =
            presence.flags[i] == 0 ? 0 : (float) memory.get().share(shares[i] * divergence / tau);
        shares[i] = share;
        freshValues[i] = share * freshValues[i] + (1 - share) * estimate[i];
        freshWeights[i] = share * freshWeights[i] + (1 - share) * weightSum[i];
      }
    }

    private void keepLargestSums(int from, int to) {
      for (int i = from; i < to; i++) {
        freshWeights[i] = Math.max(weightSum[i], freshWeights[i]);
      }
    }
  }
}
