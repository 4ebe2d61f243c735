package psdenoise.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import psdenoise.engine.block.Workers;

/** Measures the noise variance in groups of cells of similar intensity. */
final class VarianceCurve {
  static final int LEAST_CELLS = 24;

  private static final int GROUPS_BY_COUNT = 16;
  private static final int GROUPS_BY_RANGE = 24;

  /** The lowest degrees of nested bands. Higher ones are noisier, and safer from structure. */
  private static final int[] BAND_DEGREES = {5, 7, 9, 11};

  /** Correlated noise is so weak at the high degrees that bright structure leaks further up. */
  private static final int[] NARROW_BAND_DEGREES = {5, 7, 9, 11, 12, 13};

  /** A cell whose power lies so many standard deviations too high holds an edge or a hot pixel. */
  private static final double OUTLIER = 10;

  /** Cells count as flat up to this much low-degree power, relative to that of noise alone. */
  private static final double FLAT = 3;

  private static final double STRUCTURED = 2;

  /**
   * The power counts as level if a middle band has at most this many times that of a narrow one.
   */
  private static final double PLATEAU = 2.5;

  /** Bands agree if the wider exceeds the narrower by at most this many standard errors. */
  private static final double AGREEMENT = 0.5;

  /** The share of the excess in the widest band, up to a limit, that counts as an error. */
  private static final double LEAK = 0.1;

  private static final double MOST_EXCESS = 4;

  /** The rounding variance of a float from 0 to 1, which even an image without noise has. */
  private static final double ROUNDING_VARIANCE = 1e-15;

  private final Band[] bands;
  private final Band structure;

  /** {@code spectrum} is each coefficient's noise power relative to the variance. */
  private VarianceCurve(CellBasis basis, double[] spectrum, int[] degrees) {
    bands =
        Arrays.stream(degrees)
            .mapToObj(degree -> new Band(basis, basis.noiseBand(degree), spectrum))
            .toArray(Band[]::new);
    structure = new Band(basis, basis.degreesBetween(1, 3), spectrum);
  }

  /** In rising order of intensity. */
  static List<VariancePoint> measure(
      CellSample sample, double[] spectrum, boolean narrow, Workers workers) {
    VarianceCurve curve =
        new VarianceCurve(
            sample.basis,
            spectrum,
            narrow && sample.basis.rows > 1 ? NARROW_BAND_DEGREES : BAND_DEGREES);
    List<Cell> sorted = new ArrayList<>(sample.cells);
    sorted.sort(Comparator.comparingDouble(cell -> cell.key));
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
    return workers.map(groups.size(), group -> curve.measure(groups.get(group)));
  }

  private VariancePoint measure(List<Cell> group) {
    double noise = median(group, bands[1]::variance);
    double limit = Math.max(median(group, structure::variance), FLAT * noise);
    List<Cell> flat =
        group.stream()
            .filter(cell -> structure.variance(cell) <= limit)
            .collect(Collectors.toList());
    boolean level = noise <= PLATEAU * median(group, bands[BAND_DEGREES.length - 1]::variance);
    if (flat.stream().mapToDouble(structure::variance).average().orElse(0) <= STRUCTURED * noise) {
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

  private static double median(List<Cell> cells, ToDoubleFunction<Cell> value) {
    return new Median().evaluate(cells.stream().mapToDouble(value).toArray());
  }

  private static final class Band {
    private final int[] coefficients;
    private final double[] weights;
    private final double degreesOfFreedom;

    /** How much each sample's noise counts in the band, which is most for the middle of a cell. */
    private final double[] leverage;

    Band(CellBasis basis, int[] coefficients, double[] spectrum) {
      this.coefficients = coefficients;
      // Where correlated noise is weak, any leak of structure weighs more, so those count less.
      double[] trust =
          Arrays.stream(coefficients).mapToDouble(k -> Math.min(1, spectrum[k])).toArray();
      double total = Arrays.stream(trust).sum();
      degreesOfFreedom = total * total / Arrays.stream(trust).map(t -> t * t).sum();
      weights =
          IntStream.range(0, trust.length)
              .mapToDouble(i -> trust[i] / total / spectrum[coefficients[i]])
              .toArray();
      leverage =
          IntStream.range(0, basis.size)
              .mapToDouble(
                  sample ->
                      IntStream.range(0, trust.length)
                          .mapToDouble(
                              i ->
                                  trust[i]
                                      / total
                                      * Math.pow(basis.value(coefficients[i], sample), 2))
                          .sum())
              .toArray();
    }

    double variance(Cell cell) {
      return cell.weightedPower(coefficients, weights);
    }

    VariancePoint measure(List<Cell> cells, boolean level) {
      double[] variances = cells.stream().mapToDouble(this::variance).toArray();
      double spread = 1 + OUTLIER * Math.sqrt(2 / degreesOfFreedom);
      double first = spread * new Median().evaluate(variances);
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
          mean += cells.get(i).weightedMean(leverage);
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
