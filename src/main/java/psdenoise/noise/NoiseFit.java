package psdenoise.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.noise.sample.OutlierCensus;
import psdenoise.noise.sample.Quantiles;
import psdenoise.noise.sample.SampleView;

/** The third step of the noise fit: the variance and the correlation that one view gives. */
final class NoiseFit {
  /** The share of hot and dead pixels above which they hide a correlation. */
  private static final double MISLEADING_SHARE = 1e-4;

  /** The fewest grey levels in an image whose noise should exceed its rounding. */
  private static final int LEAST_LEVELS = 16;

  /**
   * Largest ratio of a JPEG's line to its quietest point; above it the fit follows the specimen.
   */
  private static final double MOST_OVER_QUIETEST = 10;

  /** The ratio to the law below which a point's noise counts as filtered. */
  private static final double LEAST_OF_LAW = 0.5;

  /** The share of the cells in such points above which the view does not show the noise. */
  private static final double FILTERED_SHARE = 0.03;

  /** The largest ratio of two standard deviations at which a correlated and a white fit agree. */
  private static final double MOST_OVER_WHITE = 2;

  final CellSample cells;

  /** The search for correlation; empty if the user has said that there is none. */
  final Optional<CorrelationSearch> search;

  final NoiseEstimator estimate;
  final VarianceLaw law;

  NoiseFit(SampleView view, boolean correlated) {
    cells = new CellSample(view);
    search = correlated ? Optional.of(new CorrelationSearch(cells)) : Optional.empty();
    estimate = new NoiseEstimator(cells, true, search.map(found -> found::find));
    law =
        estimate.lineFit(estimate.inPlane().isWhite() ? Skew.gainIn(cells) : 0).to(estimate.points);
  }

  private NoiseFit(NoiseFit other, List<VariancePoint> trusted) {
    cells = other.cells;
    search = other.search;
    estimate = other.estimate;
    law = estimate.lineFit(0).to(trusted);
  }

  /** The fit of a view of pixels, repeated without hot and dead ones if there are many. */
  static NoiseFit withoutHotPixels(SampleView view, boolean correlated) {
    NoiseFit first = new NoiseFit(view, correlated);
    if (!first.isInPlane()) {
      return first;
    }
    OutlierCensus outliers = new OutlierCensus(view, first.law);
    return outliers.extremeShare() > MISLEADING_SHARE
        ? new NoiseFit(outliers.repaired, correlated)
        : first;
  }

  /**
   * The noise of a JPEG image. Compression cuts its fine part and keeps the coarse, so it is
   * measured in sums over squares. The specimen is coarse too, so any doubt counts against such a
   * measurement.
   */
  static NoiseFit ofCompressed(NoiseFit plain) {
    NoiseFit binned = new NoiseFit(plain.cells.view.binned(), false);
    List<VariancePoint> level = new ArrayList<>(binned.estimate.points);
    level.removeIf(point -> !point.level);
    VariancePoint quietest = binned.quietest();
    return Optional.of(level)
        .filter(points -> !points.isEmpty())
        .map(points -> new NoiseFit(binned, points))
        .filter(fit -> fit.law.variance(quietest.mean) < MOST_OVER_QUIETEST * quietest.variance)
        .orElseGet(() -> new NoiseFit(plain, Collections.singletonList(plain.quietest())));
  }

  /**
   * The fit of a view from which a pattern was cut. What is left of a bright one passes for
   * strongly correlated noise, so the noise is taken as white unless the two fits roughly agree.
   */
  static NoiseFit ofFlattened(SampleView view, boolean correlated) {
    NoiseFit white = new NoiseFit(view, false);
    NoiseFit free = correlated ? new NoiseFit(view, true) : white;
    return free.deviationOver(white.law) > MOST_OVER_WHITE ? white : free;
  }

  NoiseModel model(Findings findings) {
    return estimate.model(law, findings);
  }

  /** Whether it was measured on enough cells of two axes, as all further findings must be. */
  boolean isInPlane() {
    return cells.axes.length == 2 && estimate.hasEnoughCells();
  }

  /** Whether anything fine is correlated, be it noise or texture. */
  boolean seesCorrelation() {
    return search.map(CorrelationSearch::seesAny).orElse(false);
  }

  /** The smaller one of the plane's two correlations between neighbours. */
  double correlationInPlane() {
    return Arrays.stream(estimate.inPlane().lags)
        .mapToDouble(lags -> lags.length > 1 ? lags[1] : 0)
        .min()
        .orElse(0);
  }

  /** Whether an image of many grey levels has no noise but rounding, and so has been smoothed. */
  boolean findsOnlyRounding() {
    double[] variances = estimate.points.stream().mapToDouble(point -> point.variance).toArray();
    return cells.scale > LEAST_LEVELS
        && new Percentile().evaluate(variances, 75) < CellSample.ROUNDING_POWER
        && cells.holdsWholeNumbers();
  }

  /**
   * Whether much of the image has far less fine noise than the law says, and a spectrum that still
   * falls. A specimen could only add to the noise, so it has been filtered there.
   */
  boolean isFilteredInPlaces() {
    return estimate.points.stream()
            .filter(
                point -> !point.level && point.variance < LEAST_OF_LAW * law.variance(point.mean))
            .mapToInt(point -> point.cells)
            .sum()
        > FILTERED_SHARE * estimate.points.stream().mapToInt(point -> point.cells).sum();
  }

  /** The typical ratio of the measured standard deviation to that of a law. */
  double deviationOver(VarianceLaw other) {
    return Math.sqrt(
        Quantiles.median(
            estimate.points.stream()
                .mapToDouble(point -> point.variance / other.variance(point.mean))
                .toArray()));
  }

  private VariancePoint quietest() {
    return Collections.min(estimate.points, Comparator.comparingDouble(point -> point.variance));
  }
}
