package psdenoise.noise;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import psdenoise.check.BadInputException;
import psdenoise.engine.block.Workers;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.family.Families;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;
import psdenoise.noise.sample.Content;
import psdenoise.noise.sample.PlaneSample;
import psdenoise.noise.sample.SampleView;

/** Finds the variance and the correlation of the noise, as one model for a whole image. */
public final class NoiseEstimator {
  private static final int REFINEMENTS = 2;

  /** Standard errors from which a cell differs from its surroundings by structure, not chance. */
  private static final double DISTINCT = 4;

  /** The variance at each intensity, in the image's units. */
  final List<VariancePoint> points;

  private final Family family;
  private final CellSample sample;
  private final boolean processed;
  private final boolean correlated;
  private PlaneCorrelation inPlane;
  private VarianceCurve curve;

  /**
   * {@code processed} allows for processed images; the classic method depends on false. {@code
   * search} finds the correlation in the plane; without it, there is none.
   */
  NoiseEstimator(
      CellSample sample,
      boolean processed,
      Optional<Function<VarianceLaw, PlaneCorrelation>> search) {
    this.sample = sample;
    this.processed = processed;
    family = sample.view.content.family;
    inPlane = PlaneCorrelation.white(sample.basis);
    correlated = search.isPresent() && hasEnoughCells();
    points = hasEnoughCells() ? measure(search) : Collections.singletonList(constantVariance());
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
    PlaneSample.requireRoomForFit(source);
    CellSample sample =
        new CellSample(SampleView.plain(Content.everything(source, family, workers)));
    Function<VarianceLaw, PlaneCorrelation> search = law -> PlaneCorrelation.cautious(sample, law);
    NoiseEstimator estimate =
        new NoiseEstimator(sample, false, correlated ? Optional.of(search) : Optional.empty());
    return estimate.model(estimate.lineFit(0).to(estimate.points), Findings.NONE);
  }

  NoiseModel model(VarianceLaw law, Findings findings) {
    AxisMapping mapping = sample.view.content.source.mapping();
    double[][] lags = new double[mapping.dimensions()][];
    Arrays.setAll(lags, axis -> lagsAlong(axis, mapping.imageAxis(axis)));
    return new NoiseModel(family, law, new Correlation(lags), points, mapping, findings);
  }

  private VariancePoint constantVariance() {
    double sigma = SigmaEstimator.estimate(sample.view.content);
    return new VariancePoint(sample.centre + sample.scale / 2, sigma * sigma, 1, 0, 1, false);
  }

  boolean hasEnoughCells() {
    return sample.cells.size() >= 2 * VarianceCurve.LEAST_CELLS;
  }

  PlaneCorrelation inPlane() {
    return inPlane;
  }

  /** Measures the variance curve and the correlation by turns, as each needs the other. */
  private List<VariancePoint> measure(Optional<Function<VarianceLaw, PlaneCorrelation>> search) {
    List<VariancePoint> found = measureCurve();
    for (int round = 0; round < REFINEMENTS; round++) {
      sample.workers.checkCancelled();
      VarianceLaw law = LineFit.free(processed).to(found);
      inPlane = search.map(find -> find.apply(law)).orElse(inPlane);
      regroup(law);
      found = measureCurve();
    }
    return found.stream().map(point -> point.inImageUnits(sample)).collect(Collectors.toList());
  }

  private List<VariancePoint> measureCurve() {
    if (curve == null || !curve.isFor(inPlane.spectrum, allowsForCorrelation())) {
      curve = new VarianceCurve(sample, inPlane.spectrum, allowsForCorrelation());
    }
    return curve.measure();
  }

  private boolean allowsForCorrelation() {
    return processed && !inPlane.isWhite();
  }

  private double[] lagsAlong(int axis, int imageAxis) {
    for (int side = 0; side < sample.axes.length; side++) {
      if (sample.axes[side] == axis) {
        return sample.view.grain > 1 ? sample.view.pixelLags.get(side) : inPlane.lags[side];
      }
    }
    return correlated ? DepthCorrelation.measure(imageAxis, sample).lags() : new double[] {1};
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

  /** The fit of the variance line, as far as the family leaves it open. */
  LineFit lineFit(double likelyGain) {
    return LineFit.of(family, processed, likelyGain);
  }
}
