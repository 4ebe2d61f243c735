package psdenoise.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.PixelSource;
import psdenoise.family.Family;

/** The variance and the correlation that one view of the sample gives. */
final class NoiseFit {
  private static final int LEAST_LEVELS = 16;

  final CellSample cells;

  /** The search for correlation; empty if the user has said that there is none. */
  final Optional<CorrelationSearch> search;

  final NoiseModel model;
  private final NoiseEstimator estimator;

  NoiseFit(
      CellSample cells, PixelSource source, Family family, boolean correlated, Workers workers) {
    this.cells = cells;
    search = correlated ? Optional.of(new CorrelationSearch(cells, workers)) : Optional.empty();
    estimator = new NoiseEstimator(source, family, cells, true, workers);
    model = estimator.estimate(search.map(found -> law -> found.find(law, workers)));
  }

  boolean hasEnoughCells() {
    return estimator.hasEnoughCells();
  }

  /** Whether anything fine is correlated, be it noise or texture. */
  boolean seesCorrelation() {
    return search.map(CorrelationSearch::seesAny).orElse(false);
  }

  /** The smaller one of the plane's two correlations between neighbours. */
  double correlationInPlane() {
    return Arrays.stream(cells.planes.imageAxes)
        .mapToDouble(axis -> model.correlation(axis, 1))
        .min()
        .orElse(0);
  }

  /** Whether an image of many grey levels has no noise but rounding, and so has been smoothed. */
  boolean findsOnlyRounding() {
    return cells.scale > LEAST_LEVELS
        && new Percentile().evaluate(model.measuredVariances(), 75) < CellSample.ROUNDING_POWER
        && cells.holdsWholeNumbers();
  }

  boolean isUneven() {
    return Unevenness.isFound(cells, estimator.spectrum(), model.law);
  }

  /** This model with its line fitted to other points. */
  NoiseModel through(List<VariancePoint> points) {
    return model.with(estimator.lineFit().to(points));
  }

  /** The typical ratio of the measured standard deviation to that of the model. */
  double measuredOverAssumed() {
    return Math.sqrt(
        new Median()
            .evaluate(
                model.points().stream()
                    .mapToDouble(point -> point.variance / model.variance(point.mean))
                    .toArray()));
  }
}
