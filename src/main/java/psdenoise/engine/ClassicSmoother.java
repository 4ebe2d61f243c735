package psdenoise.engine;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import psdenoise.family.Likelihood;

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
    return stencils.stream().mapToDouble(Stencil::size).sum();
  }

  @Override
  public List<int[]> reaches() {
    return Collections.singletonList(patch.reachWith(stencils.get(stencils.size() - 1)));
  }

  @Override
  public int arrays() {
    return (likelihood == Likelihood.GAUSSIAN ? 8 : 11) + (memory.isPresent() ? 4 : 0);
  }

  @Override
  public int scratchFields() {
    return 6;
  }

  @Override
  public Fit smooth(Observations observations, Space space, Watcher watcher) {
    Pace pace =
        new Pace(stencils.stream().mapToDouble(stencil -> stencil.size() + 10).toArray(), watcher);
    Fit fit = new Fit(space.newField(0), space.newField(0), Optional.empty());
    for (int step = 0; step < bandwidths.length; step++) {
      int index = step;
      space.reportTo(pace.during(step));
      space.pass(
          patch.reachWith(stencils.get(step)),
          block -> new StepTask(block, observations, fit).run(index, watcher.trace()));
      watcher.stepDone(step, fit);
    }
    return fit;
  }

  private final class StepTask {
    private final Block block;
    private final WorkingUnits units;
    private final float[] values;
    private final float[] presence;
    private final float[] estimate;
    private final float[] weightSum;
    private final float[] freshWeights;
    private final float[] freshValues;

    StepTask(Block block, Observations observations, Fit fit) {
      this.block = block;
      units = observations.units;
      values = block.read(observations.values);
      presence = block.read(observations.presence);
      estimate = block.update(fit.estimate);
      weightSum = block.update(fit.weightSum);
      freshWeights = block.scratch();
      freshValues = block.scratch();
    }

    void run(int step, Optional<WeightTrace> trace) {
      Stencil stencil = stencils.get(step);
      if (step == 0) {
        System.arraycopy(values, 0, estimate, 0, values.length);
        System.arraycopy(presence, 0, weightSum, 0, values.length);
      }
      Weighting weighting =
          step > 0 && Double.isFinite(lambda)
              ? adaptive(stencil)
              : Weighting.plain(block, stencil, presence);
      weighting.sum(block, values, freshWeights, freshValues);
      trace.ifPresent(kept -> kept.add(weighting, false));
      int dimensions = block.grid().dimensions();
      if (memory.isPresent()
          && bandwidths[step] > Math.pow(likelihood.memoryOnset(units.mean()), 1.0 / dimensions)) {
        block.forRanges(this::divide);
        float[] shares = block.scratch();
        Weighting.plain(block, stencil, presence).sum(block, values, shares, block.scratch());
        double tau = memory.get().bandwidth(bandwidths[step], dimensions);
        block.forRanges((from, to) -> relax(from, to, shares, tau));
        trace.ifPresent(kept -> kept.setShares(shares));
        block.forRanges(this::accept);
      } else {
        block.forRanges(
            (from, to) -> {
              divide(from, to);
              accept(from, to);
            });
      }
    }

    private Weighting adaptive(Stencil stencil) {
      double factor = units.precision() / lambda;
      Penalty penalty =
          likelihood == Likelihood.GAUSSIAN
              ? new SquaredPenalty(block)
              : new DivergencePenalty(units, factor * stencil.size() / 2, block);
      block.forRanges(
          (from, to) ->
              penalty.set(
                  from,
                  to,
                  presence,
                  units.law().levels(from, to, estimate, freshValues),
                  weightSum,
                  factor));
      return new Weighting(block.grid(), stencil, patch, penalty, presence);
    }

    private void divide(int from, int to) {
      // A missing sample gets the weight sum 1 here, to spare the loops a branch.
      for (int i = from; i < to; i++) {
        freshWeights[i] = presence[i] * freshWeights[i] + (1 - presence[i]);
      }
      if (likelihood == Likelihood.POISSON || likelihood == Likelihood.BERNOULLI) {
        // These keep the estimate off 0 and 1, where the divergence is infinite.
        float weightPrior = likelihood == Likelihood.BERNOULLI ? 0.2f : 0;
        for (int i = from; i < to; i++) {
          float inverse = 1 / freshWeights[i];
          freshValues[i] += 0.1f * inverse;
          freshWeights[i] += weightPrior * inverse;
        }
      }
      for (int i = from; i < to; i++) {
        freshValues[i] = presence[i] * freshValues[i] / freshWeights[i];
      }
    }

    /** Turns the non-adaptive weight sums into each sample's share η, and applies it. */
    private void relax(int from, int to, float[] shares, double tau) {
      for (int i = from; i < to; i++) {
        double divergence =
            units.precision()
                * likelihood.divergence(units.level(freshValues[i]), units.level(estimate[i]));
        float share =
            presence[i] == 0 ? 0 : (float) memory.get().share(shares[i] * divergence / tau);
        shares[i] = share;
        freshValues[i] = share * freshValues[i] + (1 - share) * estimate[i];
        freshWeights[i] = share * freshWeights[i] + (1 - share) * weightSum[i];
      }
    }

    private void accept(int from, int to) {
      System.arraycopy(freshValues, from, estimate, from, to - from);
      if (!maxni) {
        System.arraycopy(freshWeights, from, weightSum, from, to - from);
        return;
      }
      for (int i = from; i < to; i++) {
        weightSum[i] = Math.max(weightSum[i], freshWeights[i]);
      }
    }
  }
}
