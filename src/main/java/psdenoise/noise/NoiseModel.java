package psdenoise.noise;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.family.Family;

/**
 * The noise of an image: variance = gain · mean + intercept, and its correlation along each axis.
 * The serial form only passes a model between processes of one version.
 */
public final class NoiseModel implements Serializable {
  private static final long serialVersionUID = 1L;

  final Family given;
  final VarianceLaw law;
  final Correlation correlation;
  private final VariancePoint[] points;
  final AxisMapping mapping;
  final Findings findings;

  NoiseModel(
      Family given,
      VarianceLaw law,
      Correlation correlation,
      List<VariancePoint> points,
      AxisMapping mapping,
      Findings findings) {
    this.findings = findings;
    this.given = given;
    this.law = law;
    this.correlation = correlation;
    this.points = points.toArray(new VariancePoint[0]);
    this.mapping = mapping;
  }

  /**
   * Grey levels per photon. It is negative in an inverted image, and 0 if the variance does not
   * measurably change with the mean.
   */
  public double gain() {
    return law.slope();
  }

  /** The variance that the line gives at a mean of 0. */
  public double intercept() {
    return law.intercept();
  }

  /** The grey level in the dark. See {@link #remark()} for when it is not the camera's own. */
  public double offset() {
    return given
        .parameter("offset")
        .orElse(
            gain() == 0
                ? 0
                : (Math.pow(given.parameter("readnoise").orElse(0), 2) - intercept()) / gain()
                    + 0.0);
  }

  /** The standard deviation at the offset, in grey levels. */
  public double readNoise() {
    boolean anchored = gain() == 0 || given.parameter("offset").isPresent();
    return given
        .parameter("readnoise")
        .orElse(anchored ? Math.sqrt(Math.max(0, gain() * offset() + intercept())) : 0);
  }

  /**
   * The variance at a mean: the line, except that it levels off below the darkest part of the
   * image.
   */
  public double variance(double mean) {
    return law.variance(mean);
  }

  /** The correlation between samples {@code lag} apart along an axis of the image. */
  public double correlation(int axis, int lag) {
    OptionalInt smoothed = mapping.engineAxis(axis);
    double[] lags =
        smoothed.isPresent()
            ? correlation.lags(smoothed.getAsInt())
            : mapping.seriesAxis().equals(OptionalInt.of(axis))
                ? findings.series().lags()
                : new double[] {1};
    return Math.abs(lag) < lags.length ? lags[Math.abs(lag)] : 0;
  }

  /** The intensities at which the variance was measured. */
  public double[] measuredMeans() {
    return Arrays.stream(points).mapToDouble(point -> point.mean).toArray();
  }

  /** The variance that was measured at each of the {@link #measuredMeans()}. */
  public double[] measuredVariances() {
    return Arrays.stream(points).mapToDouble(point -> point.variance).toArray();
  }

  /** The measured points, in rising order of intensity. */
  List<VariancePoint> points() {
    return Arrays.asList(points);
  }

  /** What the image could not tell, in a sentence. */
  public Optional<String> remark() {
    if (!given.name().equals("camera")) {
      return Optional.empty();
    }
    if (gain() == 0) {
      return given.parameter("gain").isPresent()
          ? Optional.empty()
          : Optional.of(
              "The variance does not measurably rise with the mean, so the noise is taken as"
                  + " Gaussian.");
    }
    return given.parameter("offset").isPresent() || given.parameter("readnoise").isPresent()
        ? Optional.empty()
        : Optional.of(
            "One image cannot separate offset from read noise, so the offset is where the fitted"
                + " line reaches 0; give either to get the other.");
  }

  /**
   * What else was found, such as padding or noise that differs between places, in a sentence each.
   */
  public List<String> notes() {
    return findings.sentences();
  }

  /** The family that was asked for, with its parameters filled in. */
  public Family family() {
    switch (given.name()) {
      case "camera":
        return Family.camera(gain(), offset(), readNoise());
      case "poisson":
        return given;
      default:
        return given.withSigma(readNoise());
    }
  }
}
