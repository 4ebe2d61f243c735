package psdenoise.noise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.noise.sample.Quantiles;

/** Measures each coefficient's power, relative to the noise variance, in the flattest cells. */
final class FlatCells {
  /** Highest degree of the coefficients that measure how rough a cell is. */
  private static final int ROUGH_DEGREE = 4;

  /** Cap on a coefficient's power, relative to the median, against hot pixels. */
  private static final double OUTLIER = 40;

  private final List<Cell> cells;
  private final CellBasis basis;
  private final Workers workers;

  /** The power of each coefficient in each cell, by coefficient and cell. */
  private final float[][] powers;

  private final double[] precision;
  private final double[] roughness;

  FlatCells(CellSample sample, VarianceLaw law) {
    workers = sample.workers;
    cells = sample.cells;
    powers = sample.powersByCoefficient();
    basis = sample.basis;
    int[] low = basis.degreesBetween(1, ROUGH_DEGREE);

    precision = new double[cells.size()];
    roughness =
        sample.weightedPowers(low, DoubleStream.generate(() -> 1).limit(low.length).toArray());
    for (int i = 0; i < precision.length; i++) {
      precision[i] = 1 / law.variance(cells.get(i).key);
      roughness[i] *= precision[i];
    }
  }

  /**
   * The power of each coefficient in about the {@code count} flattest cells. A cell's mean is all
   * structure, so it gets the next coefficient's power.
   */
  double[] spectrum(int count) {
    double share = Math.min(1, (double) count / cells.size());
    int[] flattest = lowest(roughness, share);
    double[] spectrum = new double[basis.size];
    workers.forEach(
        basis.size - 1,
        () ->
            index -> {
              int k = index + 1;
              // A coefficient has no say in its own selection, which would pick its small values.
              int[] chosen =
                  basis.degree(k) > ROUGH_DEGREE ? flattest : lowest(roughnessWithout(k), share);
              spectrum[k] = meanPower(k, chosen);
            });
    spectrum[0] = spectrum[1];
    return spectrum;
  }

  private double power(int cell, int k) {
    return powers[k][cell] * precision[cell];
  }

  private double[] roughnessWithout(int k) {
    double[] rest = new double[roughness.length];
    for (int i = 0; i < rest.length; i++) {
      rest[i] = roughness[i] - power(i, k);
    }
    return rest;
  }

  private double meanPower(int k, int[] chosen) {
    double[] found = new double[chosen.length];
    for (int i = 0; i < found.length; i++) {
      found[i] = power(chosen[i], k);
    }
    double cap = OUTLIER * Quantiles.median(found.clone());
    double sum = 0;
    for (double power : found) {
      sum += power < cap ? power : cap;
    }
    return Math.max(1e-9, sum / Math.max(1, found.length));
  }

  private static int[] lowest(double[] values, double share) {
    double limit = Quantiles.percentile(values.clone(), 100 * share);
    int[] found = new int[values.length];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      found[count] = i;
      count += values[i] <= limit ? 1 : 0;
    }
    return Arrays.copyOf(found, count);
  }
}
