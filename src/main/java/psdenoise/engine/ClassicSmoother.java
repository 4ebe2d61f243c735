package psdenoise.engine;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import psdenoise.family.Likelihood;

/** Algorithm 1 of Becker's paper, on one volume. */
public final class ClassicSmoother {
  private final Likelihood likelihood;
  private final double precision;
  private final double lambda;
  private final int patch;
  private final Optional<MemoryStep> memory;
  private final boolean maxni;

  /** {@code precision} multiplies the likelihood's divergence between working values. */
  public ClassicSmoother(
      Likelihood likelihood,
      double precision,
      double lambda,
      int patch,
      Optional<MemoryStep> memory,
      boolean maxni) {
    this.likelihood = likelihood;
    this.precision = precision;
    this.lambda = lambda;
    this.patch = patch;
    this.memory = memory;
    this.maxni = maxni;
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

  public Fit smooth(Samples samples, Schedule schedule, Workers workers, Watcher watcher) {
    Iteration iteration = new Iteration(samples, workers);
    for (int step = 0; step < schedule.steps(); step++) {
      boolean adaptive = step > 0 && Double.isFinite(lambda);
      iteration.step(
          schedule.bandwidth(step),
          schedule.stencil(step),
          adaptive,
          schedule.during(step, watcher::progress));
      watcher.stepDone(step, iteration.fit);
    }
    return iteration.fit;
  }

  private final class Iteration {
    private final Samples samples;
    private final Workers workers;
    private final Fit fit;
    private final Penalty penalty;
    private final float[] weightSums;
    private final float[] valueSums;
    private final float[] plainWeightSums;
    private final double memoryOnset;

    Iteration(Samples samples, Workers workers) {
      this.samples = samples;
      this.workers = workers;
      int size = samples.grid().size();
      fit = new Fit(samples);
      penalty =
          likelihood == Likelihood.GAUSSIAN
              ? new SquaredPenalty(size)
              : new DivergencePenalty(likelihood, size);
      weightSums = new float[size];
      valueSums = new float[size];
      plainWeightSums = new float[memory.isPresent() ? size : 0];
      memoryOnset =
          memory.isPresent()
              ? Math.pow(likelihood.memoryOnset(samples.mean()), 1.0 / samples.grid().dimensions())
              : Double.POSITIVE_INFINITY;
    }

    void step(double h, Stencil stencil, boolean adaptive, DoubleConsumer progress) {
      int size = samples.grid().size();
      boolean remembers = h > memoryOnset;
      if (remembers) {
        sumPlainly(stencil, plainWeightSums, done -> {});
      }
      if (adaptive) {
        workers.forRanges(size, this::describe);
        new Kernel(samples, patch, workers).sum(stencil, penalty, weightSums, valueSums, progress);
      } else {
        sumPlainly(stencil, weightSums, progress);
      }
      workers.forRanges(size, (from, to) -> update(from, to, h, remembers));
    }

    private void sumPlainly(Stencil stencil, float[] target, DoubleConsumer progress) {
      new Kernel(samples, 0, workers)
          .sum(stencil, SquaredPenalty.none(samples), target, valueSums, progress);
    }

    private void describe(int from, int to) {
      double factor = precision / lambda;
      for (int i = from; i < to; i++) {
        if (samples.exists(i)) {
          penalty.set(i, fit.estimate[i], fit.weightSum[i] * factor);
        } else {
          penalty.setAbsent(i);
        }
      }
    }

    private void update(int from, int to, double h, boolean remembers) {
      boolean discrete = likelihood == Likelihood.POISSON || likelihood == Likelihood.BERNOULLI;
      double tau = remembers ? memory.get().bandwidth(h, samples.grid().dimensions()) : 0;
      for (int i = from; i < to; i++) {
        if (!samples.exists(i)) {
          continue;
        }
        double weightSum = weightSums[i];
        double valueSum = valueSums[i];
        if (discrete) {
          // Keeps the estimate off 0 and 1, where the divergence is infinite.
          valueSum += 0.1 / weightSum;
          weightSum += likelihood == Likelihood.BERNOULLI ? 0.2 / weightSum : 0;
        }
        double estimate = valueSum / weightSum;
        if (remembers) {
          double divergence = precision * likelihood.divergence(estimate, fit.estimate[i]);
          double share = memory.get().share(plainWeightSums[i] * divergence / tau);
          estimate = share * estimate + (1 - share) * fit.estimate[i];
          weightSum = share * weightSum + (1 - share) * fit.weightSum[i];
        }
        fit.estimate[i] = (float) estimate;
        if (!maxni || weightSum > fit.weightSum[i]) {
          fit.weightSum[i] = (float) weightSum;
        }
      }
    }
  }
}
