package psdenoise.noise;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import psdenoise.check.BadInputException;
import psdenoise.engine.block.Workers;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.family.Families;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;
import psdenoise.noise.sample.PlaneSample;
import psdenoise.noise.sample.SampleView;

/** Finds the variance and the correlation of the noise, as one model for a whole image. */
public final class NoiseEstimator {
  private static final int REFINEMENTS = 2;

  /** Standard errors from which a cell differs from its surroundings by structure, not chance. */
  private static final double DISTINCT = 4;

  private final PixelSource source;
  private final Family family;
  private final CellSample sample;
  private final Workers workers;
  private final boolean processed;
  private PlaneCorrelation inPlane;
  private VarianceCurve curve;

  /** {@code processed} allows for processed images; the classic method depends on false. */
  NoiseEstimator(
      PixelSource source, Family family, CellSample sample, boolean processed, Workers workers) {
    this.source = source;
    this.family = family;
    this.sample = sample;
    this.processed = processed;
    this.workers = workers;
    inPlane = PlaneCorrelation.white(sample.basis);
  }

  /** Refuses a family whose variance is not a line in the mean. */
  public static void requireSupported(Family family) {
    if (Families.likelihood(family) != Likelihood.GAUSSIAN
        && Families.likelihood(family) != Likelihood.POISSON) {
      throw new BadInputException(
          "family="
              + family.name()
              + " has no variance that is linear in the mean, which method=auto needs; add"
              + " method=classic.");
    }
  }

  /**
   * One rising line for an unprocessed image, as far as the family leaves it open. The classic
   * method's results depend on it, so it must not change; {@link NoiseStudy} finds more.
   *
   * @param correlated false to take the noise as white
   */
  public static NoiseModel ofRawImage(
      PixelSource source, Family family, boolean correlated, Workers workers) {
    CellSample sample =
        new CellSample(
            SampleView.plain(new PlaneSample(source, workers).transformed(family)), workers);
    Function<VarianceLaw, PlaneCorrelation> search =
        law -> PlaneCorrelation.cautious(sample, law, workers);
    return new NoiseEstimator(source, family, sample, false, workers)
        .estimate(correlated ? Optional.of(search) : Optional.empty());
  }

  /**
   * Fits the model. {@code search} finds the correlation in the plane; without it, there is none.
   */
  NoiseModel estimate(Optional<Function<VarianceLaw, PlaneCorrelation>> search) {
    double[][] lags = new double[source.mapping().dimensions()][];
    Arrays.fill(lags, new double[] {1});
    List<VariancePoint> points;
    if (hasEnoughCells()) {
      points = measure(search);
      for (int axis = 0; axis < lags.length && search.isPresent(); axis++) {
        lags[axis] = lagsAlong(axis);
      }
    } else {
      double sigma = SigmaEstimator.estimate(source, family, workers);
      points =
          Collections.singletonList(
              new VariancePoint(sample.centre + sample.scale / 2, sigma * sigma, 1, 0, 1, false));
    }
    return new NoiseModel(
        family,
        lineFit().to(points),
        new Correlation(lags),
        points,
        source.mapping(),
        new Findings());
  }

  boolean hasEnoughCells() {
    return sample.cells.size() >= 2 * VarianceCurve.LEAST_CELLS;
  }

  /** Each coefficient's noise power relative to the variance, once that has been estimated. */
  double[] spectrum() {
    return inPlane.spectrum;
  }

  /** Measures the variance curve and the correlation by turns, as each needs the other. */
  private List<VariancePoint> measure(Optional<Function<VarianceLaw, PlaneCorrelation>> search) {
    List<VariancePoint> points = measureCurve();
    for (int round = 0; round < REFINEMENTS; round++) {
      workers.checkCancelled();
      VarianceLaw law = LineFit.free(processed).to(points);
      inPlane = search.map(find -> find.apply(law)).orElse(inPlane);
      regroup(law);
      points = measureCurve();
    }
    return points.stream().map(point -> point.inImageUnits(sample)).collect(Collectors.toList());
  }

  private List<VariancePoint> measureCurve() {
    if (curve == null || !curve.isFor(inPlane.spectrum, allowsForCorrelation())) {
      curve = new VarianceCurve(sample, inPlane.spectrum, allowsForCorrelation(), workers);
    }
    return curve.measure(workers);
  }

  private boolean allowsForCorrelation() {
    return processed && !inPlane.isWhite();
  }

  private double[] lagsAlong(int axis) {
    for (int side = 0; side < sample.axes.length; side++) {
      if (sample.axes[side] == axis) {
        return inPlane.lags[side];
      }
    }
    return DepthCorrelation.along(
        source.mapping().imageAxis(axis), sample, source, family, workers);
  }

  /**
   * Sets the intensity by which each cell is grouped: that of its surroundings, unless it differs
   * clearly. Its own mean would sort dim cells by their noise, and flatten the line.
   */
  private void regroup(VarianceLaw law) {
    for (Cell cell : sample.cells) {
      double error =
          Math.sqrt(
              law.variance(cell.mean)
                  * inPlane.spectrum[0]
                  / sample.basis.size
                  * 4
                  / 3
                  * sample.view.noiseInLevels);
      // The limit is doubled for a dark cell beside a spot. It is close to the limit anyway, so its
      // own noise would decide, and correlated noise moves its mean far.
      boolean besideLight =
          allowsForCorrelation() && (cell.mean < cell.surroundings) == (law.slope() >= 0);
      cell.key =
          Math.abs(cell.mean - cell.surroundings) > (besideLight ? 2 : 1) * DISTINCT * error
              ? cell.mean
              : cell.surroundings;
    }
  }

  LineFit lineFit() {
    switch (family.name()) {
      case "camera":
        return new LineFit(
            family.parameter("gain"),
            family.parameter("offset"),
            family.parameter("readnoise"),
            processed);
      case "poisson":
        return new LineFit(OptionalDouble.of(1), OptionalDouble.of(0), OptionalDouble.of(0), false);
      default:
        return new LineFit(
            OptionalDouble.of(0), OptionalDouble.empty(), family.parameter("sigma"), false);
    }
  }
}
