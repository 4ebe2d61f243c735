package psdenoise.engine.penalty;

import java.util.Arrays;
import psdenoise.engine.block.Block;
import psdenoise.engine.volume.Presence;
import psdenoise.engine.volume.WorkingUnits;
import psdenoise.family.Likelihood;

/**
 * The penalty of any exponential family, KL(a, b) = a (C(a) − C(b)) − (B(a) − B(b)), with C and B
 * tabulated so that a pair costs no logarithm.
 *
 * <p>The two terms nearly cancel, so rounding matters. Rounding C to a float makes an error;
 * normally θ times that error is taken off B, which cancels it to first order. Where B's own
 * rounding would then show, as at high counts, θ is shifted slightly so that B is exactly a float,
 * and C is kept as the sum of two floats.
 */
public final class DivergenceTables {
  /** The most scratch arrays that a penalty takes from its block: θ and the tables. */
  public static final int ARRAYS = 1 + Penalty.Form.SPLIT_DIVERGENCE.tables();

  /** The value that stands in for an estimate of exactly 0, where C is infinite. */
  static final double SMALLEST = 1e-20;

  /** Largest rounding error allowed in a penalty, whose scale is 1. */
  private static final double TOLERANCE = 1e-4;

  /** Bound on the magnitude of the logarithm of a non-zero estimate, relative to the largest. */
  private static final double LARGEST_LOGARITHM = 16;

  private final Likelihood likelihood;
  private final double largest;
  private final Penalty.Form form;
  private final float[] mean;
  private final float[][] tables;

  private DivergenceTables(Block block, Likelihood likelihood, Penalty.Form form) {
    this.likelihood = likelihood;
    this.form = form;
    largest = likelihood == Likelihood.BERNOULLI ? 1 - 1e-8 : Double.MAX_VALUE;
    mean = block.scratch();
    tables = new float[form.tables()][];
    Arrays.setAll(tables, table -> block.scratch());
  }

  /**
   * The penalty N · factor · KL between finite estimates.
   *
   * @param largestSum bounds N. It must not depend on the block, or blocks would round differently.
   */
  public static Penalty penalty(
      Block block,
      Presence presence,
      WorkingUnits units,
      float[] estimates,
      float[] weightSums,
      double factor,
      double largestSum) {
    boolean poisson = units.likelihood() == Likelihood.POISSON;
    double strongest = factor * largestSum;
    double largestCumulant = poisson ? units.highest() : LARGEST_LOGARITHM;
    boolean split = strongest * Math.ulp((float) largestCumulant) / 2 > TOLERANCE;
    boolean floatsSuffice =
        poisson && Math.max(1, strongest) * units.highest() * PoissonTables.ERROR < TOLERANCE;
    Penalty.Form form = split ? Penalty.Form.SPLIT_DIVERGENCE : Penalty.Form.DIVERGENCE;
    if (floatsSuffice && presence.complete) {
      return new PoissonPenalty(form, estimates, weightSums, factor);
    }
    DivergenceTables made = new DivergenceTables(block, units.likelihood(), form);
    block.forRanges(
        (from, to) -> {
          if (floatsSuffice) {
            PoissonTables.fill(estimates, made.mean, made.tables, from, to);
          } else if (split) {
            made.split(estimates, from, to);
          } else {
            made.fold(estimates, from, to);
          }
          if (!presence.complete) {
            made.markAbsent(presence.flags, from, to);
          }
        });
    return new Penalty(form, made.tables, made.mean, weightSums, factor);
  }

  private void fold(float[] estimates, int from, int to) {
    float[] natural = tables[0];
    float[] cumulant = tables[1];
    for (int i = from; i < to; i++) {
      double estimate = bounded(estimates[i]);
      double exact = likelihood.natural(estimate);
      float rounded = (float) exact;
      mean[i] = (float) estimate;
      natural[i] = rounded;
      cumulant[i] = (float) (likelihood.cumulant(estimate) - estimate * (exact - rounded));
    }
  }

  private void split(float[] estimates, int from, int to) {
    float[] natural = tables[0];
    float[] cumulant = tables[1];
    float[] remainder = tables[2];
    for (int i = from; i < to; i++) {
      float roundedCumulant = (float) likelihood.cumulant(bounded(estimates[i]));
      double estimate = likelihood.meanOfCumulant(roundedCumulant);
      double exact = likelihood.natural(estimate);
      float rounded = (float) exact;
      mean[i] = (float) estimate;
      natural[i] = rounded;
      cumulant[i] = roundedCumulant;
      remainder[i] = (float) (exact - rounded);
    }
  }

  private double bounded(double estimate) {
    return estimate < SMALLEST ? SMALLEST : estimate > largest ? largest : estimate;
  }

  private void markAbsent(float[] presence, int from, int to) {
    for (int i = from; i < to; i++) {
      if (presence[i] == 0) {
        for (int table = 0; table < tables.length; table++) {
          tables[table][i] = form.absent(table);
        }
      }
    }
  }
}
