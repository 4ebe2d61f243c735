package psdenoise.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.noise.sample.LineCorrelation;

/**
 * Finds the correlation in the plane from two estimates: the spectrum of the flattest cells, and
 * the {@link LineCorrelation} along each axis.
 */
final class CorrelationSearch {
  /** The orders of the differences across the lines. */
  private static final int USUAL_ORDER = 4;

  private static final int HIGHEST_ORDER = 7;

  /** Least ratio of the correlations at the highest and usual order in noise; texture has less. */
  private static final double PERSISTENCE = 0.82;

  /** Largest ratio of the correlation across to that along a scanner's independent lines. */
  private static final double ACROSS_SHARE = 0.3;

  /** Largest difference between the correlations of two fits that agree. */
  private static final double AGREEMENT = 0.08;

  /** Largest correlation accepted as noise. More is taken for texture, the safer mistake. */
  private static final double MOST_CORRELATION = 0.82;

  /** Largest line correlation that a texture gives, even without noise. */
  private static final double MOST_OF_TEXTURE = 0.45;

  /** Line correlation below which the noise is white, and the spectrum is not worth fitting. */
  private static final double PLAINLY_WHITE = 0.05;

  private final CellSample sample;
  private final LineCorrelation[] lines;

  /** The line correlations at the highest order; null until they are needed. */
  private LineCorrelation[] highest;

  CorrelationSearch(CellSample sample) {
    this.sample = sample;
    lines = measure(USUAL_ORDER);
  }

  LineCorrelation along(int axis) {
    return lines[axis];
  }

  boolean seesAny() {
    return Arrays.stream(lines)
        .anyMatch(line -> line.ofNeighbours() >= PlaneCorrelation.NEGLIGIBLE);
  }

  /** Whether even the finest detail is smooth along both axes, as in no raw image. */
  boolean seesFiltering() {
    return Arrays.stream(lines).allMatch(line -> line.ofNeighbours() > MOST_OF_TEXTURE)
        && persistsToHighestOrder();
  }

  PlaneCorrelation find(VarianceLaw law) {
    for (int axis = 0; axis < 2; axis++) {
      double along = Math.abs(lines[axis].ofNeighbours());
      if (along >= PlaneCorrelation.NEGLIGIBLE
          && Math.abs(lines[1 - axis].ofNeighbours()) < ACROSS_SHARE * along) {
        double[][] lags = {{1}, {1}};
        lags[axis] = lines[axis].lags();
        return PlaneCorrelation.of(lags, sample.basis);
      }
    }
    if (Arrays.stream(lines).allMatch(line -> line.isSurelyBelow(PLAINLY_WHITE))) {
      return PlaneCorrelation.white(sample.basis);
    }
    PlaneSpectrum fitted = new PlaneSpectrum(sample, law);
    if (areCorrelated(lines) && fitted.isStationary()) {
      PlaneSpectrum refitted = fitted.refitted();
      boolean confirmed =
          fitted.isNoise()
              && IntStream.of(0, 1)
                  .allMatch(
                      axis -> Math.abs(fitted.lags(axis)[1] - refitted.lags(axis)[1]) < AGREEMENT);
      if (!confirmed && isFilteredNoise(fitted, refitted, law)) {
        return PlaneCorrelation.of(refitted, sample);
      }
    }
    return fitted.isNoise()
        ? PlaneCorrelation.of(fitted, sample)
        : PlaneCorrelation.white(sample.basis);
  }

  /**
   * Whether a correlation is that of filtered noise and not of texture. Texture lies on a floor of
   * white noise; filtered noise has none, or is correlated down to it.
   */
  private boolean isFilteredNoise(PlaneSpectrum fitted, PlaneSpectrum refitted, VarianceLaw law) {

    return refitted.isCorrelation()
        && Math.max(refitted.lags(0)[1], refitted.lags(1)[1]) < MOST_CORRELATION
        && (fitted.isNoise() || holdsOnlyRounding(fitted, law) || persistsToHighestOrder());
  }

  private boolean persistsToHighestOrder() {
    highest = highest == null ? measure(HIGHEST_ORDER) : highest;
    return IntStream.of(0, 1)
        .allMatch(axis -> highest[axis].ofNeighbours() > PERSISTENCE * lines[axis].ofNeighbours());
  }

  /** Whether the finest detail is mere rounding, which shows filtering, as detectors add noise. */
  private boolean holdsOnlyRounding(PlaneSpectrum fitted, VarianceLaw law) {
    double middle =
        new Median().evaluate(sample.cells.stream().mapToDouble(cell -> cell.key).toArray());
    return sample.holdsWholeNumbers()
        && fitted.finestPower() * law.variance(middle) * sample.scale * sample.scale
            < CellSample.ROUNDING_POWER;
  }

  private LineCorrelation[] measure(int order) {
    return sample
        .workers
        .map(2, axis -> new LineCorrelation(sample.view.noise.planes(), axis, order, 1))
        .toArray(new LineCorrelation[0]);
  }

  private static boolean areCorrelated(LineCorrelation[] both) {
    return Arrays.stream(both).allMatch(line -> line.ofNeighbours() >= PlaneCorrelation.NEGLIGIBLE);
  }
}
