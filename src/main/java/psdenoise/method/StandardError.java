package psdenoise.method;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.filter.SimulatedNoise;
import psdenoise.engine.volume.Observations;
import psdenoise.engine.volume.WorkingUnits;
import psdenoise.family.Likelihood;
import psdenoise.family.Sampler;

/**
 * The standard error of a smoother's result, from running it again on simulated data. So it
 * includes the randomness of the weights, the stopping and the Wiener pass, but not bias.
 */
public final class StandardError {
  public static final int RUNS = 16;

  /**
   * The share of samples to draw anew for an estimate that is too blocky to stand in for the truth:
   * data drawn wholly around its steps would be easier to smooth than the real ones.
   */
  public static final double SOME = 0.1;

  private final Smoother smoother;
  private final Correlation correlation;
  private final double redrawn;

  /**
   * Each run draws the share {@code redrawn} of the samples around the estimate, and keeps the
   * rest.
   */
  public StandardError(Smoother smoother, Correlation correlation, double redrawn) {
    this.smoother = smoother;
    this.correlation = redrawn < 1 ? correlation.removed() : correlation;
    this.redrawn = redrawn;
  }

  /** In the image's units. */
  public Field of(
      Field estimate, Observations observations, FieldStore store, DoubleConsumer progress) {
    WorkingUnits units = observations.units;
    SimulatedNoise noise = new SimulatedNoise(correlation, store.grid());
    Field squares = store.newField(0);
    try (Field sums = store.newField(0);
        Field drawn = store.newField(0)) {
      for (int run = 0; run < RUNS; run++) {
        int done = run;
        store.pass(
            noise.reach(),
            block ->
                draw(
                    block,
                    noise,
                    done + 1,
                    observations,
                    block.read(estimate),
                    block.update(drawn)));
        try (Fit fit =
            smoother.smooth(
                observations.withValues(drawn),
                store,
                part -> progress.accept((done + part) / RUNS))) {
          store.pointwise(
              block ->
                  add(
                      block,
                      block.read(fit.estimate),
                      block.read(estimate),
                      block.update(sums),
                      block.update(squares)));
        }
      }
      store.pointwise(
          block -> {
            float[] centre = block.read(estimate);
            float[] sum = block.read(sums);
            float[] result = block.update(squares);
            block.forRanges(
                (from, to) -> {
                  for (int i = from; i < to; i++) {
                    // Redrawing a share p of the samples varies them by p (2 − p) of their
                    // variance.
                    double spread =
                        Math.sqrt(
                            Math.max(0, result[i] - sum[i] * sum[i] / RUNS)
                                / (RUNS - 1)
                                / (redrawn * (2 - redrawn)));
                    result[i] =
                        (float) (units.toImage(centre[i] + spread) - units.toImage(centre[i]));
                  }
                });
          });
    }
    return squares;
  }

  private void draw(
      Block block,
      SimulatedNoise noise,
      int seed,
      Observations observations,
      float[] estimate,
      float[] drawn) {
    WorkingUnits units = observations.units;
    float[] presence = block.read(observations.presence);
    float[] values = block.read(observations.values);
    boolean gaussian = units.likelihood() == Likelihood.GAUSSIAN;
    if (gaussian) {
      noise.fill(block, seed, drawn);
    }
    long blockSeed = 31L * Arrays.hashCode(block.origin()) + seed;
    DoubleUnaryOperator sampler =
        new Sampler(blockSeed).statistic(units.likelihood(), units.precision());
    SplittableRandom chooser = new SplittableRandom(blockSeed);
    for (int i = 0; i < drawn.length; i++) {
      block.workers().checkCancelledNowAndThen(i);
      if (presence[i] == 0 || chooser.nextDouble() >= redrawn) {
        drawn[i] = values[i];
      } else {
        drawn[i] =
            (float)
                (gaussian
                    ? estimate[i] + drawn[i] * Math.sqrt(units.law().variance(estimate[i]))
                    : sampler.applyAsDouble(estimate[i]));
      }
    }
  }

  private static void add(
      Block block, float[] repeated, float[] estimate, float[] sums, float[] squares) {
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            float deviation = repeated[i] - estimate[i];
            sums[i] += deviation;
            squares[i] += deviation * deviation;
          }
        });
  }
}
