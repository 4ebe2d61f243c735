package psdenoise.optics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.filter.GaussianWindow;

/**
 * The difference between a blur as wide as a point and a wider one. It is close to the matched
 * filter of a spot, but ignores the background. What it returns is called the <em>band</em>.
 */
public final class BandFilter {
  /** A wider second blur would find fainter spots, but take more of an uneven glow for them. */
  private static final double WIDENING = 3;

  /** Even a very sharp spot has a part of its light in the neighbouring samples. */
  private static final double LEAST_NARROW_SIGMA = 0.65;

  /**
   * That of the weights of linear interpolation, on average over the places between two samples.
   */
  private static final double VARIANCE_OF_INTERPOLATION = 1 / 6.0;

  /** That of the sharpest points, to which interpolation adds little. */
  private static final double LEAST_DRAWN_VARIANCE = 0.25;

  /** A narrower background would be noisy, and cut into spots that are wider than assumed. */
  private static final double LEAST_WIDE_SIGMA = 3.3;

  /**
   * Photon noise has a long tail upwards. Its variance is therefore taken at the background plus
   * this share of the band, which makes chance peaks about as rare as under Gaussian noise.
   */
  public static final float SHARE_IN_LEVEL = 0.4f;

  /** No filter of a noise spectrum that was estimated is trusted to leave less than this share. */
  private static final double LEAST_POWER = 0.05;

  public final GaussianWindow narrow;
  public final GaussianWindow wide;
  private final Correlation white;

  private BandFilter(PointSpread point, DoubleUnaryOperator narrowSigma) {
    narrow = new GaussianWindow(Arrays.stream(point.sigmas(1)).map(narrowSigma).toArray());
    wide = new GaussianWindow(Arrays.stream(point.sigmas(1)).map(BandFilter::wideSigma).toArray());
    white = Correlation.none(point.dimensions());
  }

  /** The filter that finds and measures spots. */
  public static BandFilter toFind(PointSpread point) {
    return new BandFilter(point, sigma -> Math.max(LEAST_NARROW_SIGMA, sigma));
  }

  /** The shape with which they are drawn. It is narrower by what interpolation adds to it. */
  public static BandFilter toDraw(PointSpread point) {
    return new BandFilter(
        point,
        sigma ->
            Math.sqrt(Math.max(LEAST_DRAWN_VARIANCE, sigma * sigma - VARIANCE_OF_INTERPOLATION)));
  }

  static double wideSigma(double narrow) {
    return Math.max(LEAST_WIDE_SIGMA, WIDENING * narrow);
  }

  public int[] reach() {
    return wide.reach();
  }

  /** The standard deviation of the band, for noise of unit variance. */
  public double deviation(Correlation noise) {
    int[] none = new int[reach().length];
    return Math.sqrt(Math.max(covariance(noise, none), LEAST_POWER * covariance(white, none)));
  }

  /** Between two samples of the band, for noise of unit variance. */
  public double covariance(Correlation noise, int[] distance) {
    return covariance(this, noise, distance);
  }

  /** The band of a shape, at a distance from its middle. */
  public double response(BandFilter shape, int[] distance) {
    return covariance(shape, white, distance);
  }

  private double covariance(BandFilter other, Correlation noise, int[] distance) {
    return narrow.covariance(other.narrow, noise, distance)
        - narrow.covariance(other.wide, noise, distance)
        - wide.covariance(other.narrow, noise, distance)
        + wide.covariance(other.wide, noise, distance);
  }
}
