package psdenoise.method.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.filter.TentWindow;
import psdenoise.engine.kernel.Patch;
import psdenoise.engine.kernel.Penalty;
import psdenoise.engine.kernel.PseudoCounts;
import psdenoise.engine.kernel.Weighting;
import psdenoise.engine.volume.Observations;
import psdenoise.engine.volume.Presence;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.method.Bandwidths;
import psdenoise.method.Fit;
import psdenoise.method.Pace;
import psdenoise.method.Smoother;
import psdenoise.method.Watcher;

/**
 * Propagation-Separation with a patch-wise penalty, in which each sample takes only as much of each
 * step as lowers its estimated error; then, optionally, a Wiener pass.
 */
public final class AutoSmoother implements Smoother {
  /** A mean over a patch varies little by chance, so it needs a far smaller λ than one pair. */
  public static final double DEFAULT_LAMBDA = 2;

  /** Far steps compare single pairs again. */
  private static final double FAR_LAMBDA_FACTOR = 4;

  /** Σw² / Σw of the location kernel: a weight sum N is worth N / 0.7 independent samples. */
  private static final double MEAN_WEIGHT = 0.7;

  /** A risk is estimated over at least this many samples, and this many kernels of its step. */
  private static final double RISK_SAMPLES = 1000;

  private static final double RISK_KERNELS = 32;

  /** Where the risk is unclear, smoothing on loses less than stopping. In standard errors. */
  private static final double BENEFIT_OF_DOUBT = 0.7;

  /**
   * After the Wiener pass the pilot is kept where it is better, as beside sharp edges. Its twin
   * reuses the shares, and so misses that they follow the noise too; the mistrust makes up for
   * that.
   */
  private static final double PILOT_MISTRUST = 1.5;

  private static final double PILOT_BENEFIT_OF_DOUBT = 1;

  /** In offsets of a stencil, for the progress bar. */
  private static final double WIENER_WORK = 300;

  private final Grid grid;
  private final AutoSteps steps;
  private final Correlation correlation;
  private final double lambda;
  private final double strength;
  private final Optional<WienerFilter> wiener;
  private final List<TentWindow> windows = new ArrayList<>();
  private final double[] reductions;

  /** {@code strength} multiplies the noise's standard deviation. */
  public AutoSmoother(
      Grid grid,
      double hmax,
      OptionalInt patch,
      Correlation correlation,
      double lambda,
      double strength,
      boolean wiener) {
    this.grid = grid;
    this.correlation = correlation;
    this.lambda = lambda;
    this.strength = strength;
    this.wiener = wiener ? Optional.of(new WienerFilter(grid, correlation)) : Optional.empty();
    steps = new AutoSteps(grid, hmax, patch);
    reductions =
        Arrays.stream(steps.bandwidths).map(h -> Bandwidths.varianceReduction(h, grid)).toArray();

    for (int step = 0; step < steps.count(); step++) {
      windows.add(windowOf(Math.max(RISK_SAMPLES, RISK_KERNELS * reductions[step])));
    }
  }

  public static double defaultHmax(Grid grid) {
    return AutoSteps.defaultHmax(grid);
  }

  /** The λ with which single estimates are compared, at the last step. */
  public double pairLambda() {
    return lambda
        * FAR_LAMBDA_FACTOR
        * strength
        * strength
        * correlation.inflation(steps.bandwidths[steps.count() - 1], grid);
  }

  @Override
  public double[] bandwidths() {
    return steps.bandwidths.clone();
  }

  @Override
  public double pairs() {
    return 2
        * IntStream.range(0, steps.count())
            .mapToDouble(
                step -> steps.stencils.get(step).size() * (double) steps.patch(step, grid).cost())
            .sum();
  }

  @Override
  public List<int[]> reaches() {
    List<int[]> reaches = new ArrayList<>();
    IntStream.range(0, steps.count())
        .forEach(step -> reaches.add(steps.patch(step, grid).reachWith(steps.stencils.get(step))));
    windows.forEach(window -> reaches.addAll(window.reaches()));
    wiener.ifPresent(filter -> reaches.add(filter.reach()));
    return reaches;
  }

  @Override
  public int arrays() {
    return 14;
  }

  @Override
  public int scratchFields() {
    return 19;
  }

  @Override
  public Fit smooth(Observations observations, FieldStore store, Watcher watcher) {
    double[] work = new double[steps.count() + 1];
    Arrays.setAll(
        work,
        step ->
            step == steps.count()
                ? (wiener.isPresent() ? WIENER_WORK : 0)
                : steps.stencils.get(step).size() * (steps.isNear(step) ? 3.0 : 1.0) + 20);
    Pace pace = new Pace(work, watcher);
    store.reportTo(pace.during(0));
    Iteration iteration = new Iteration(observations, store, watcher);
    for (int step = 0; step < steps.count(); step++) {
      store.reportTo(pace.during(step));
      iteration.step(step);
      watcher.stepDone(step, iteration.fit);
    }
    store.reportTo(pace.during(steps.count()));
    return iteration.finish();
  }

  private TentWindow windowOf(double samples) {
    double sigma = 1;
    double limit =
        IntStream.range(0, grid.dimensions())
            .mapToDouble(axis -> grid.length(axis) * grid.spacing(axis))
            .max()
            .orElse(1);
    while (sigma < limit && new TentWindow(sigma, grid).samples() < samples) {
      sigma *= 1.05;
    }
    return new TentWindow(sigma, grid);
  }

  private final class Iteration {
    private final FieldStore store;
    private final Watcher watcher;
    private final Observations observations;
    private final VarianceLaw law;
    private final Twin samples;
    private final Twin current;
    private final Twin candidate;
    private final Twin candidateSum;
    private final Field bandwidth;
    private final Fit fit;
    private final RiskBlend risk;

    Iteration(Observations observations, FieldStore store, Watcher watcher) {
      this.store = store;
      this.watcher = watcher;
      this.observations = observations;
      law = observations.units.law().times(strength * strength);
      samples = Twin.ofSamples(observations, law, correlation, store);
      current = new Twin(store);
      candidate = new Twin(store);
      candidateSum = new Twin(store);
      bandwidth = store.newField(0);
      fit = new Fit(current.data(), store.newField(0), Optional.of(bandwidth));
      risk = new RiskBlend(store, samples, observations.presence, law);
    }

    void step(int step) {
      int[] reach = steps.patch(step, grid).reachWith(steps.stencils.get(step));
      store.pass(reach, block -> propose(block, step, Twin.NUDGED));
      store.pass(
          reach,
          block -> {
            Weighting weighting = propose(block, step, Twin.DATA);
            watcher.trace().ifPresent(trace -> trace.add(weighting, !steps.isNear(step)));
          });
      double doubt =
          BENEFIT_OF_DOUBT * Math.sqrt(correlation.inflation(steps.bandwidths[step], grid));
      try (Field share =
          step == 0
              ? store.newField(1)
              : risk.share(current, candidate, windows.get(step), doubt, 1)) {
        store.pointwise(block -> accept(block, step, block.read(share)));
      }
    }

    /** Near steps go on from the last candidate, so a sample that stopped still informs others. */
    private Weighting propose(Block block, int step, int side) {
      boolean near = steps.isNear(step);
      Patch patch = steps.patch(step, grid);
      Presence presence = observations.presenceIn(block);
      float[] values = block.read(near ? samples.side(side) : current.side(side));
      Penalty penalty;
      if (step > 0 && Double.isFinite(lambda)) {
        double threshold =
            lambda
                * (near ? patch.size() : FAR_LAMBDA_FACTOR)
                * correlation.inflation(steps.bandwidths[step - 1], grid);
        penalty =
            Penalty.squared(
                block,
                presence,
                law,
                near ? block.read(candidate.side(side)) : values,
                block.read(near ? candidateSum.side(side) : fit.weightSum),
                1 / threshold);
      } else {
        penalty = Penalty.none(block, presence);
      }
      Weighting weighting =
          new Weighting(block.grid(), steps.stencils.get(step), patch, penalty, presence);
      weighting.average(
          block,
          values,
          PseudoCounts.NONE,
          block.replace(candidateSum.side(side)),
          block.replace(candidate.side(side)));
      return weighting;
    }

    private void accept(Block block, int step, float[] share) {
      watcher.trace().ifPresent(trace -> trace.setShares(share));
      for (int side : new int[] {Twin.DATA, Twin.NUDGED}) {
        RiskBlend.mix(
            block, block.update(current.side(side)), block.read(candidate.side(side)), share);
      }
      float[] presence = block.read(observations.presence);
      float[] fresh = block.read(candidateSum.data());
      float[] weightSum = block.update(fit.weightSum);
      float[] reached = block.update(bandwidth);
      float h = (float) steps.bandwidths[step];
      float before = step == 0 ? 0 : (float) steps.bandwidths[step - 1];
      boolean near = steps.isNear(step);
      double mostGain = near ? 0 : reductions[step] / reductions[step - 1];
      block.forRanges(
          (from, to) -> {
            for (int i = from; i < to; i++) {
              if (presence[i] != 0) {
                double proposed =
                    near
                        ? fresh[i]
                        : weightSum[i] * Math.min(mostGain, 1 + (fresh[i] - 1) / MEAN_WEIGHT);
                double kept = (1 - share[i]) * (1 - share[i]);
                // The variance, 1 / N, of a blend of two nested means.
                weightSum[i] =
                    (float)
                        (step == 0 ? proposed : 1 / ((1 - kept) / proposed + kept / weightSum[i]));
                reached[i] += share[i] * ((near ? h : reached[i] * h / before) - reached[i]);
              }
            }
          });
    }

    Fit finish() {
      candidateSum.close();
      wiener.ifPresent(
          filter -> {
            filter.apply(store, law, samples, observations.presence, current, candidate);
            try (Field pilotShare =
                risk.share(
                    /* current= */ candidate,
                    /* candidate= */ current,
                    windows.get(0),
                    PILOT_BENEFIT_OF_DOUBT,
                    PILOT_MISTRUST)) {
              store.pointwise(
                  block -> {
                    RiskBlend.mix(
                        block,
                        block.update(candidate.data()),
                        block.read(current.data()),
                        block.read(pilotShare));
                    System.arraycopy(
                        block.update(candidate.data()),
                        0,
                        block.update(current.data()),
                        0,
                        block.grid().size());
                  });
            }
            new IntensityBalance(observations, law, fit)
                .restore(store, windows.get(steps.count() - 1));
          });
      candidate.close();
      current.nudged().close();
      samples.nudged().close();
      return fit;
    }
  }
}
