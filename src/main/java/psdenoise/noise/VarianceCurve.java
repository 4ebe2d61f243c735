package psdenoise.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import psdenoise.noise.sample.Quantiles;

/** Measures the noise variance in groups of cells of similar intensity. */
final class VarianceCurve {
  static final int LEAST_CELLS = 24;

  private static final int GROUPS_BY_COUNT = 16;
  private static final int GROUPS_BY_RANGE = 24;

  /** The lowest degrees of nested bands. Higher ones are noisier, and safer from structure. */
  private static final int[] BAND_DEGREES = {5, 7, 9, 11};

  /** The bands for correlated noise, so weak at high degrees that structure leaks further up. */
  private static final int[] NARROW_BAND_DEGREES = {5, 7, 9, 11, 12, 13};

  /** Excess power, in standard deviations, that marks a cell with an edge or a hot pixel. */
  private static final double OUTLIER = 10;

  /** Most low-degree power in a flat cell, relative to that of noise alone. */
  private static final double FLAT = 3;

  private static final double STRUCTURED = 2;

  /** Largest ratio of a middle band's power to a narrow one's at which the spectrum is level. */
  private static final double PLATEAU = 2.5;

  /** Standard errors by which a wider band may exceed a narrower one and still agree with it. */
  private static final double AGREEMENT = 0.5;

  /** The share of the excess in the widest band, up to a limit, that counts as an error. */
  private static final double LEAK = 0.1;

  private static final double MOST_EXCESS = 4;

  /** The rounding variance of a float from 0 to 1, which even an image without noise has. */
  private static final double ROUNDING_VARIANCE = 1e-15;

  private final CellSample sample;
  private final double[] spectrum;
  private final boolean narrow;
  private final Band[] bands;
  private final Band structure;

  /** {@code spectrum} is each coefficient's noise power relative to the variance. */
  VarianceCurve(CellSample sample, double[] spectrum, boolean narrow) {
    this.sample = sample;
    this.spectrum = spectrum;
    this.narrow = narrow;
    CellBasis basis = sample.basis;
    int[] degrees = narrow && basis.rows > 1 ? NARROW_BAND_DEGREES : BAND_DEGREES;
    List<Band> all =
        sample.workers.map(
            degrees.length + 1,
            k ->
                new Band(
                    sample,
                    k < degrees.length ? basis.noiseBand(degrees[k]) : basis.degreesBetween(1, 3),
                    spectrum));
    bands = all.subList(0, degrees.length).toArray(new Band[0]);
    structure = all.get(degrees.length);
  }

  /** Whether these arguments would make the same curve, so that its powers can be reused. */
  boolean isFor(double[] otherSpectrum, boolean otherNarrow) {
    return narrow == otherNarrow && Arrays.equals(spectrum, otherSpectrum);
  }

  /** The variance of each group of cells, in rising order of intensity. */
  List<VariancePoint> measure() {
    List<Cell> sorted = sample.byKey();
    int n = sorted.size();
    double range = sorted.get(n - 1).key - sorted.get(0).key;
    List<List<Cell>> groups = new ArrayList<>();
    for (int start = 0, end = 1; end <= n; end++) {
      boolean full =
          end < n
              && (end - start >= n / GROUPS_BY_COUNT
                  || sorted.get(end).key - sorted.get(start).key > range / GROUPS_BY_RANGE);
      if (end == n || (full && end - start >= LEAST_CELLS && n - end >= LEAST_CELLS)) {
        groups.add(sorted.subList(start, end));
        start = end;
      }
    }
    return sample.workers.map(groups.size(), group -> measure(groups.get(group)));
  }

  private VariancePoint measure(List<Cell> group) {
    double noise = Quantiles.median(bands[1].variances(group));
    double[] structures = structure.variances(group);
    double limit = Math.max(Quantiles.median(structures.clone()), FLAT * noise);
    List<Cell> flat = new ArrayList<>();
    DoubleSummaryStatistics ofFlat = new DoubleSummaryStatistics();
    for (int i = 0; i < structures.length; i++) {
      if (structures[i] <= limit) {
        flat.add(group.get(i));
        ofFlat.accept(structures[i]);
      }
    }
    boolean level =
        noise <= PLATEAU * Quantiles.median(bands[BAND_DEGREES.length - 1].variances(group));
    if (ofFlat.getAverage() <= STRUCTURED * noise) {
      return bands[0].measure(flat, level);
    }
    // Lepski's rule: the widest band that no narrower one contradicts.
    List<VariancePoint> byBand =
        Arrays.stream(bands).map(band -> band.measure(flat, level)).collect(Collectors.toList());
    for (int band = 0; ; band++) {
      VariancePoint wide = byBand.get(band);
      if (byBand.stream()
          .skip(band + 1)
          .allMatch(
              narrow ->
                  wide.variance
                      <= narrow.variance
                          * (1
                              + AGREEMENT
                                  * Math.sqrt(
                                      Math.max(0, narrow.uncertainty - wide.uncertainty))))) {
        // The more structure the widest band held, the more may be left in this one.
        double leak =
            LEAK * Math.min(MOST_EXCESS, Math.max(0, byBand.get(0).variance / wide.variance - 1));
        return new VariancePoint(
            wide.mean,
            wide.variance,
            wide.uncertainty + leak * leak,
            wide.clipped,
            wide.cells,
            level);
      }
    }
  }

  private static final class Band {
    /**
     * Each cell's variance in this band, and its weighted mean, which is NaN until it is needed.
     */
    private final double[] ofCells;

    private final double[] means;

    private final double degreesOfFreedom;

    /** How much each sample's noise counts in the band, which is most for the middle of a cell. */
    private final double[] leverage;

    Band(CellSample sample, int[] coefficients, double[] spectrum) {
      CellBasis basis = sample.basis;
      // Where correlated noise is weak, any leak of structure weighs more, so those count less.
      double[] trust =
          Arrays.stream(coefficients).mapToDouble(k -> Math.min(1, spectrum[k])).toArray();
      double total = Arrays.stream(trust).sum();
      degreesOfFreedom = total * total / Arrays.stream(trust).map(t -> t * t).sum();
      double[] weights =
          IntStream.range(0, trust.length)
              .mapToDouble(i -> trust[i] / total / spectrum[coefficients[i]])
              .toArray();
      ofCells = sample.weightedPowers(coefficients, weights);
      means = new double[ofCells.length];
      Arrays.fill(means, Double.NaN);
      leverage =
          IntStream.range(0, basis.size)
              .mapToDouble(
                  at ->
                      IntStream.range(0, trust.length)
                          .mapToDouble(
                              i -> trust[i] / total * Math.pow(basis.value(coefficients[i], at), 2))
                          .sum())
              .toArray();
    }

    double[] variances(List<Cell> cells) {
      double[] variances = new double[cells.size()];
      for (int i = 0; i < variances.length; i++) {
        variances[i] = ofCells[cells.get(i).index];
      }
      return variances;
    }

    private double meanOf(Cell cell) {
      if (Double.isNaN(means[cell.index])) {
        means[cell.index] = cell.weightedMean(leverage);
      }
      return means[cell.index];
    }

    VariancePoint measure(List<Cell> cells, boolean level) {
      double[] variances = variances(cells);
      double spread = 1 + OUTLIER * Math.sqrt(2 / degreesOfFreedom);
      double first = spread * Quantiles.median(variances.clone());
      double cut =
          Math.max(
              first, spread * Arrays.stream(variances).filter(v -> v <= first).average().orElse(0));
      Mean kept = new Mean();
      Variance scatter = new Variance();
      double mean = 0;
      double clipped = 0;
      for (int i = 0; i < variances.length; i++) {
        if (variances[i] <= cut) {
          kept.increment(variances[i]);
          scatter.increment(variances[i]);
          mean += meanOf(cells.get(i));
          clipped += cells.get(i).zeros;
        }
      }
      int n = (int) kept.getN();
      double variance = Math.max(kept.getResult(), ROUNDING_VARIANCE);
      // Overlapping cells are worth about half their number.
      double uncertainty =
          2 * Math.max(2 / degreesOfFreedom, scatter.getResult() / (variance * variance)) / n;
      return new VariancePoint(
          mean / n, variance, uncertainty, clipped / n / leverage.length, n, level);
    }
  }
}
