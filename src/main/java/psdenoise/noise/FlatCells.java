package psdenoise.noise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.VarianceLaw;

/** Measures each coefficient's power, relative to the noise variance, in the flattest cells. */
final class FlatCells {
  /** Coefficients up to this degree tell how rough a cell is. */
  private static final int ROUGH_DEGREE = 4;

  /** A power of more than so many times the median is put down to a hot pixel, and capped. */
  private static final double OUTLIER = 40;

  private final List<Cell> cells;
  private final CellBasis basis;
  private final Workers workers;
  private final double[] precision;
  private final double[] roughness;

  FlatCells(CellSample sample, VarianceLaw law, Workers workers) {
    this.workers = workers;
    cells = sample.cells;
    basis = sample.basis;
    int[] low = basis.degreesBetween(1, ROUGH_DEGREE);
    double[] ones = DoubleStream.generate(() -> 1).limit(low.length).toArray();
    precision = new double[cells.size()];
    roughness = new double[cells.size()];
    for (int i = 0; i < precision.length; i++) {
      precision[i] = 1 / law.variance(cells.get(i).key);
      roughness[i] = cells.get(i).weightedPower(low, ones) * precision[i];
    }
  }

  /**
   * Measured in about {@code count} cells. A cell's mean is all structure, so it gets the next
   * coefficient's power.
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
    return cells.get(cell).power[k] * precision[cell];
  }

  private double[] roughnessWithout(int k) {
    double[] rest = new double[roughness.length];
    for (int i = 0; i < rest.length; i++) {
      rest[i] = roughness[i] - power(i, k);
    }
    return rest;
  }

  private double meanPower(int k, int[] chosen) {
    double[] powers = new double[chosen.length];
    for (int i = 0; i < powers.length; i++) {
      powers[i] = power(chosen[i], k);
    }
    double cap = OUTLIER * new Median().evaluate(powers);
    double sum = 0;
    for (double power : powers) {
      sum += power < cap ? power : cap;
    }
    return Math.max(1e-9, sum / Math.max(1, powers.length));
  }

  private static int[] lowest(double[] values, double share) {
    double limit = new Percentile().evaluate(values, 100 * share);
    int[] found = new int[values.length];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      if (values[i] <= limit) {
        found[count++] = i;
      }
    }
    return Arrays.copyOf(found, count);
  }
}
