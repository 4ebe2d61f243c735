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
  /** Ratio of the two blurs' widths. More would find fainter spots, but mistake glow for them. */
  private static final double WIDENING = 3;

  /** Least σ of the narrow blur, as even a very sharp spot spills into neighbouring samples. */
  private static final double LEAST_NARROW_SIGMA = 0.65;

  /** The variance that linear interpolation adds to a shape, averaged over sub-sample positions. */
  private static final double VARIANCE_OF_INTERPOLATION = 1 / 6.0;

  /** Least variance of a drawn shape: that of the sharpest points. */
  private static final double LEAST_DRAWN_VARIANCE = 0.25;

  /** Least σ of the wide blur. Less would be noisy, and cut into spots wider than assumed. */
  private static final double LEAST_WIDE_SIGMA = 3.3;

  /**
   * Share of the band that is added to the background to give the level at which the variance is
   * taken. Photon noise has a long upper tail, and this makes false peaks as rare as if it had
   * none.
   */
  public static final float SHARE_IN_LEVEL = 0.4f;

  /** Floor for the band's noise power relative to white noise, as the correlation is estimated. */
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

  /** The shape with which spots are drawn. It is narrower by what interpolation adds to it. */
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

  /** The covariance of two samples of the band, for noise of unit variance. */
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
