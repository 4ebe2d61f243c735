package psdenoise.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.VarianceLaw;

/**
 * The noise's correlation along the two axes of the cells.
 *
 * <p>It measures the power of each coefficient in the flattest cells, and fits a product of two
 * short autocorrelations to it. The fit supplies the lowest degrees, where structure always wins.
 */
final class PlaneSpectrum {
  private static final int SIDE = CellBasis.SIDE;
  private static final double FLATTEST_SHARE = 0.15;
  private static final int LEAST_FLAT_CELLS = 200;

  /** Divisor that picks the very flattest cells. Noise is as strong there; structure is not. */
  private static final int FLATTER = 4;

  private static final double SAME_POWER = 1.35;

  /** Correlation above which no white plateau is left at high degrees. */
  private static final double STRONG_CORRELATION = 0.5;

  /** The most by which degrees 7 and 8, or 9 and 10, exceed the highest on such a plateau. */
  private static final double WIDE_PLATEAU = 2.5;

  private static final double NARROW_PLATEAU = 1.35;

  /** Correlations at the last fitted lag above which another is fitted: after lag 1, and later. */
  private static final double FIRST_LAG_MATTERS = 0.25;

  private static final double LATER_LAG_MATTERS = 0.1;
  private static final int MOST_LAGS = 5;

  /** Number of lags fitted for filtered noise, which is as far as common filters reach. */
  private static final int FILTER_LAGS = 3;

  private static final int ROUGH_DEGREE = 4;

  /**
   * The log misfits above and below the model at which a coefficient loses weight in the fit. The
   * first is smaller, because structure only ever adds power.
   */
  private static final double EXCESS_SCALE = 0.05;

  private static final double DEFICIT_SCALE = 0.5;
  private static final double MODEL_HOLDS = 0.2;
  private static final int ITERATIONS = 20;
  private static final int PLAIN_ITERATIONS = 4;

  private final CellBasis basis;
  private final double[] measured;
  private final boolean stationary;

  /** For each axis, the autocovariances and the power that they give each degree. */
  private final double[][] covariances = {{1}, {1}};

  private final double[][] power = new double[2][SIDE];

  PlaneSpectrum(CellSample sample, VarianceLaw law) {
    basis = sample.basis;
    FlatCells cells = new FlatCells(sample, law);
    int flat = (int) Math.max(LEAST_FLAT_CELLS, FLATTEST_SHARE * sample.cells.size());
    double[] wider = cells.spectrum(flat);
    double[] flatter = cells.spectrum(flat / FLATTER);
    if (excess(wider, flatter) > SAME_POWER && flat / FLATTER >= LEAST_FLAT_CELLS) {
      wider = flatter;
      flatter = cells.spectrum(flat / FLATTER / FLATTER);
    }
    measured = wider;
    stationary = excess(wider, flatter) <= SAME_POWER;
    int[] lags = {1, basis.rows == 1 ? 0 : 1};
    for (boolean grew = true; grew; ) {
      fit(lags);
      grew = false;
      for (int axis = 0; axis < sample.axes.length; axis++) {
        if (lags[axis] < MOST_LAGS
            && lags(axis)[lags[axis]] > (lags[axis] == 1 ? FIRST_LAG_MATTERS : LATER_LAG_MATTERS)) {
          lags[axis]++;
          grew = true;
        }
      }
    }
  }

  private PlaneSpectrum(PlaneSpectrum other) {
    basis = other.basis;
    measured = other.measured;
    stationary = other.stationary;
  }

  /** The autocorrelation along the cells' first or second axis. */
  double[] lags(int axis) {
    return Arrays.stream(covariances[axis]).map(c -> c / covariances[axis][0]).toArray();
  }

  /**
   * Whether what was fitted is noise. Dense texture can look like it, and removing that would be
   * far worse than leaving correlated noise, so any doubt counts against.
   */
  boolean isNoise() {
    if (!isCorrelation() || !stationary) {
      return false;
    }
    boolean strong =
        IntStream.of(0, 1)
            .anyMatch(axis -> lags(axis).length > 1 && lags(axis)[1] > STRONG_CORRELATION);
    double highest = meanPower(11, 2 * SIDE);
    return !strong
        || (meanPower(7, 8) > WIDE_PLATEAU * highest
            && meanPower(9, 10) > NARROW_PLATEAU * highest);
  }

  boolean isCorrelation() {
    return covariances[0][0] > 0
        && covariances[1][0] > 0
        && IntStream.of(0, 1)
            .allMatch(axis -> Arrays.stream(lags(axis)).skip(1).allMatch(r -> Math.abs(r) < 1));
  }

  /** Whether the power is the same in the flattest cells as in the others, as that of noise is. */
  boolean isStationary() {
    return stationary;
  }

  /** The power of the highest degrees, relative to the variance that was assumed. */
  double finestPower() {
    return meanPower(2 * SIDE - 4, 2 * SIDE);
  }

  /**
   * A copy with each axis fitted anew, on absolute errors. Interpolation leaves the highest degrees
   * nearly empty, and their relative errors would lead the usual fit astray.
   */
  PlaneSpectrum refitted() {
    PlaneSpectrum copy = new PlaneSpectrum(this);
    copy.fitStrongest();
    return copy;
  }

  private void fitStrongest() {
    for (int axis = 0; axis < 2; axis++) {
      double[] marginal = new double[SIDE];
      for (int degree = 0; degree < SIDE; degree++) {
        for (int other = 2; other <= ROUGH_DEGREE; other++) {
          marginal[degree] += measured[axis == 0 ? other * SIDE + degree : degree * SIDE + other];
        }
      }
      setCovariances(axis, solve(powerOfLags(FILTER_LAGS), marginal));
    }
    int[] strong = basis.degreesBetween(3, ROUGH_DEGREE + 1);
    double factor =
        Arrays.stream(strong).mapToDouble(k -> measured[k]).sum()
            / Arrays.stream(strong).mapToDouble(this::model).sum();
    setCovariances(0, Arrays.stream(covariances[0]).map(c -> c * factor).toArray());
  }

  private double meanPower(int lowestDegree, int highestDegree) {
    return Arrays.stream(basis.noiseBand(lowestDegree))
        .filter(k -> basis.degree(k) <= highestDegree)
        .mapToDouble(k -> measured[k])
        .average()
        .orElse(0);
  }

  /** The typical ratio of two spectra at the low degrees. */
  private double excess(double[] first, double[] second) {
    return Math.exp(
        Arrays.stream(basis.degreesBetween(2, 4))
            .mapToDouble(k -> Math.log(first[k] / second[k]))
            .average()
            .orElse(0));
  }

  /**
   * Each coefficient's noise power over the variance: from the model, unless that clearly fails.
   */
  double[] relativePower() {
    double variance = covariances[0][0] * covariances[1][0];
    return IntStream.range(0, basis.size)
        .mapToDouble(
            k ->
                (basis.degree(k) <= 3 || Math.abs(Math.log(measured[k] / model(k))) < MODEL_HOLDS
                        ? model(k)
                        : measured[k])
                    / variance)
        .toArray();
  }

  private double model(int k) {
    return power[0][k % SIDE] * power[1][k / SIDE];
  }

  /** Alternating least squares on relative errors. */
  private void fit(int[] lags) {
    double typical =
        Arrays.stream(basis.degreesBetween(2, 2 * SIDE))
            .mapToDouble(k -> measured[k])
            .average()
            .orElse(1);
    boolean nearlyWhite = Math.max(lags[0], lags[1]) == 1;
    // White noise is best seen at high degrees, and correlated noise where its power is.
    double[] trust =
        IntStream.range(0, basis.size)
            .mapToDouble(
                k ->
                    basis.degree(k) < 2
                        ? 0
                        : nearlyWhite
                            ? Math.min(1, basis.degree(k) / 5.0)
                                * Math.min(1, 2 * measured[k] / typical)
                            : Math.min(3, measured[k] / typical))
            .toArray();
    Arrays.fill(power[0], typical);
    Arrays.fill(power[1], 1);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      for (int axis = 0; axis < (basis.rows == 1 ? 1 : 2); axis++) {
        refit(axis, lags[axis], trust, iteration >= PLAIN_ITERATIONS);
      }
    }
  }

  /** By degree and lag, the power that an autocovariance of 1 at that lag alone would give. */
  private static double[][] powerOfLags(int lags) {
    double[][] powerOfLag = new double[SIDE][lags + 1];
    for (int degree = 0; degree < SIDE; degree++) {
      for (int lag = 0; lag <= lags; lag++) {
        double[] single = new double[lag + 1];
        single[lag] = 1;
        powerOfLag[degree][lag] = Correlation.variance(single, CellBasis.POLYNOMIALS[degree]);
      }
    }
    return powerOfLag;
  }

  private void refit(int axis, int lags, double[] trust, boolean robust) {
    double[][] powerOfLag = powerOfLags(lags);
    double[][] design = new double[basis.size][];
    double[] target = new double[basis.size];
    for (int k = 0; k < basis.size; k++) {
      double misfit = Math.log(measured[k] / model(k));
      double weight =
          trust[k]
              / Math.sqrt(
                  model(k)
                      * measured[k]
                      * (robust
                          ? 1 + Math.pow(misfit / (misfit > 0 ? EXCESS_SCALE : DEFICIT_SCALE), 2)
                          : 1));
      double other = power[1 - axis][axis == 0 ? k / SIDE : k % SIDE];
      design[k] =
          Arrays.stream(powerOfLag[axis == 0 ? k % SIDE : k / SIDE])
              .map(p -> p * other * weight)
              .toArray();
      target[k] = measured[k] * weight;
    }
    setCovariances(axis, solve(design, target));
  }

  private static double[] solve(double[][] design, double[] target) {
    return new SingularValueDecomposition(MatrixUtils.createRealMatrix(design))
        .getSolver()
        .solve(new ArrayRealVector(target))
        .toArray();
  }

  private void setCovariances(int axis, double[] solved) {
    covariances[axis] = solved;
    Arrays.setAll(
        power[axis],
        degree ->
            Math.max(
                1e-3 * Math.abs(solved[0]),
                Correlation.variance(solved, CellBasis.POLYNOMIALS[degree])));
  }
}
