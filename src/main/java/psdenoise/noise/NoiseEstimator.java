package psdenoise.noise;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import psdenoise.check.BadInputException;
import psdenoise.engine.block.Workers;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;

/** Finds one noise model for all volumes of an image. Internal. */
public final class NoiseEstimator {
  private static final int REFINEMENTS = 2;

  /** A cell this many standard errors from its surroundings differs by structure, not by chance. */
  private static final double DISTINCT = 4;

  /** Weaker correlation changes nothing, and may be structure or chance. */
  private static final double NEGLIGIBLE = 0.1;

  private NoiseEstimator() {}

  /** Refuses a family whose variance is not a line in the mean. */
  public static void requireSupported(Family family) {
    if (family.likelihood() != Likelihood.GAUSSIAN && family.likelihood() != Likelihood.POISSON) {
      throw new BadInputException(
          "family="
              + family.name()
              + " has no variance that is linear in the mean, which method=auto needs; add"
              + " method=classic.");
    }
  }

  /**
   * Estimates whatever the family leaves open.
   *
   * @param family Gaussian, log-normal, Poisson or camera
   * @param correlated false to take the noise as white
   */
  public static NoiseModel estimate(
      PixelSource source, Family family, boolean correlated, Workers workers) {
    AxisMapping mapping = source.mapping();
    double[][] lags = new double[mapping.dimensions()][];
    Arrays.fill(lags, new double[] {1});
    CellSample sample = new CellSample(source, family, workers);
    List<VariancePoint> points;
    if (sample.cells.size() < 2 * VarianceCurve.LEAST_CELLS) {
      double sigma = SigmaEstimator.estimate(source, family, workers);
      points =
          Collections.singletonList(
              new VariancePoint(sample.centre + sample.scale / 2, sigma * sigma, 1, 0, 1));
    } else {
      double[] spectrum = whiteSpectrum(sample);
      points = VarianceCurve.measure(sample, spectrum, workers);
      for (int round = 0; round < REFINEMENTS; round++) {
        workers.checkCancelled();
        VarianceLaw law = LineFit.free().to(points);
        if (correlated) {
          spectrum = findCorrelation(sample, law, lags, workers);
        }
        regroup(sample, law, spectrum[0]);
        points = VarianceCurve.measure(sample, spectrum, workers);
      }
      points =
          points.stream().map(point -> point.inImageUnits(sample)).collect(Collectors.toList());
      for (int axis = 0; axis < lags.length && correlated; axis++) {
        int depth = axis;
        if (Arrays.stream(sample.axes).noneMatch(inPlane -> inPlane == depth)) {
          lags[axis] = DepthCorrelation.along(axis, sample, source, family, workers);
        }
      }
    }
    return new NoiseModel(
        family, lineFit(family).to(points), new Correlation(lags), points, mapping);
  }

  /** Sets the lags along the cells' axes, and returns the spectrum that goes with them. */
  private static double[] findCorrelation(
      CellSample sample, VarianceLaw law, double[][] lags, Workers workers) {
    PlaneSpectrum spectrum = new PlaneSpectrum(sample, law, workers);

    // With few cells a correlation is found by chance.
    double negligible =
        Math.max(NEGLIGIBLE, 10 / Math.sqrt((double) sample.cells.size() * sample.basis.size));
    boolean white = true;
    for (int axis = 0; axis < sample.axes.length; axis++) {
      // A negative correlation is ignored, as choosing the flattest cells feigns one among sparse
      // photons.
      boolean found = spectrum.isNoise() && spectrum.lags(axis)[1] >= negligible;
      lags[sample.axes[axis]] = found ? spectrum.lags(axis) : new double[] {1};
      white &= !found;
    }
    return white ? whiteSpectrum(sample) : spectrum.relativePower();
  }

  private static double[] whiteSpectrum(CellSample sample) {
    return DoubleStream.generate(() -> 1).limit(sample.basis.size).toArray();
  }

  /**
   * Grouping dim cells by their own mean would sort them by their noise, and flatten the line. So
   * they are grouped by their surroundings.
   */
  private static void regroup(CellSample sample, VarianceLaw law, double inflation) {
    for (Cell cell : sample.cells) {
      double error = Math.sqrt(law.variance(cell.mean) * inflation / sample.basis.size * 4 / 3);
      cell.key =
          Math.abs(cell.mean - cell.surroundings) > DISTINCT * error
              ? cell.mean
              : cell.surroundings;
    }
  }

  private static LineFit lineFit(Family family) {
    switch (family.name()) {
      case "camera":
        return new LineFit(
            family.parameter("gain"), family.parameter("offset"), family.parameter("readnoise"));
      case "poisson":
        return new LineFit(OptionalDouble.of(1), OptionalDouble.of(0), OptionalDouble.of(0));
      default:
        return new LineFit(OptionalDouble.of(0), OptionalDouble.empty(), family.parameter("sigma"));
    }
  }
}
