package psdenoise.method;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import psdenoise.engine.block.Block;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.filter.SimulatedNoise;
import psdenoise.engine.volume.WorkingUnits;
import psdenoise.family.Likelihood;
import psdenoise.family.Sampler;

/**
 * Simulates another exposure of one channel, and adds up how far its result lies from the real one.
 */
public final class Redrawing {
  private static final FieldName DRAWN = FieldName.VALUES.variant(StandardError.RERUN);
  private static final FieldName REPEATED = FieldName.ESTIMATE.variant(StandardError.RERUN);
  private static final FieldName SUMS = new FieldName("sum of deviations");

  /** The sum of the squared deviations, which the last pass turns into the standard error. */
  private static final FieldName SQUARES = FieldName.STANDARD_ERROR;

  private final SimulatedNoise noise;
  private final boolean uneven;
  private final double redrawn;

  /** {@code redrawn} is the share of the samples that are drawn anew around the estimate. */
  public Redrawing(Correlation correlation, boolean uneven, double redrawn) {
    this.noise = new SimulatedNoise(correlation);
    this.uneven = uneven;
    this.redrawn = redrawn;
  }

  Stage draw(int seed) {
    return Stage.of(
        LocalNoise.declaredIn(Pass.within(noise.reach(), work -> draw(work, seed)), uneven)
            .reads(FieldName.VALUES, FieldName.PRESENCE, FieldName.ESTIMATE)
            .creates(DRAWN));
  }

  Stage add(boolean first) {
    Pass add = Pass.pointwise(Redrawing::addDeviations).reads(REPEATED, FieldName.ESTIMATE);
    return Stage.of(first ? add.creates(SUMS, SQUARES) : add.updates(SUMS, SQUARES));
  }

  Stage finish(int runs) {
    return Stage.of(
        Pass.pointwise(work -> toStandardError(work, runs))
            .reads(FieldName.ESTIMATE, SUMS)
            .updates(SQUARES));
  }

  private void draw(Workspace work, int seed) {
    Block block = work.block();
    WorkingUnits units = work.units();
    float[] presence = work.read(FieldName.PRESENCE);
    float[] values = work.read(FieldName.VALUES);
    float[] estimate = work.read(FieldName.ESTIMATE);
    float[] drawn = work.write(DRAWN);
    LocalNoise local = new LocalNoise(units.law(), uneven, work);
    boolean gaussian = units.likelihood() == Likelihood.GAUSSIAN;
    if (gaussian) {
      noise.fill(block, seed, drawn);
    }
    if (gaussian && redrawn == 1) {
      block.forRanges(
          (from, to) -> {
            for (int i = from; i < to; i++) {
              float deviation = (float) Math.sqrt(local.variance(i, estimate[i]));
              drawn[i] = presence[i] * (estimate[i] + drawn[i] * deviation);
            }
          });
      return;
    }
    long blockSeed = 31L * Arrays.hashCode(block.origin()) + seed;
    DoubleUnaryOperator sampler =
        new Sampler(blockSeed).statistic(units.likelihood(), units.precision());
    SplittableRandom chooser = new SplittableRandom(blockSeed);
    for (int i = 0; i < drawn.length; i++) {
      block.workers().checkCancelledNowAndThen(i);
      if (presence[i] == 0 || chooser.nextDouble() >= redrawn) {
        drawn[i] = values[i];
      } else if (gaussian) {
        drawn[i] = (float) (estimate[i] + drawn[i] * Math.sqrt(local.variance(i, estimate[i])));
      } else {
        drawn[i] = (float) sampler.applyAsDouble(estimate[i]);
      }
    }
  }

  private static void addDeviations(Workspace work) {
    float[] repeated = work.read(REPEATED);
    float[] estimate = work.read(FieldName.ESTIMATE);
    float[] sums = work.write(SUMS);
    float[] squares = work.write(SQUARES);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                float deviation = repeated[i] - estimate[i];
                sums[i] += deviation;
                squares[i] += deviation * deviation;
              }
            });
  }

  private void toStandardError(Workspace work, int runs) {
    WorkingUnits units = work.units();
    float[] estimate = work.read(FieldName.ESTIMATE);
    float[] sums = work.read(SUMS);
    float[] result = work.write(SQUARES);
    // Redrawing a share p of the samples varies them by p (2 − p) of their variance.
    double varied = redrawn * (2 - redrawn);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                float squares = Math.max(0, result[i] - sums[i] * sums[i] / runs);
                double above = estimate[i] + Math.sqrt(squares / (runs - 1) / varied);
                result[i] = (float) Math.abs(units.toImage(above) - units.toImage(estimate[i]));
              }
            });
  }
}
