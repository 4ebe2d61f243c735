package psdenoise.noise;

import java.io.Serializable;
import java.util.Arrays;

/** What the noise of a series has in common from frame to frame. */
public final class SeriesNoise implements Serializable {
  private static final long serialVersionUID = 1L;

  static final SeriesNoise INDEPENDENT = new SeriesNoise(new double[] {1}, 0);

  private final double[] lags;
  private final double fixedShare;
  private final double inflation;

  SeriesNoise(double[] lags, double fixedShare) {
    this.lags = lags;
    inflation = 2 * Arrays.stream(lags).sum() - 1;
    this.fixedShare = fixedShare;
  }

  /** The share of the variance that is the same in all frames, as the pattern of a camera is. */
  public double fixedShare() {
    return fixedShare;
  }

  /** The factor by which the correlation of the rest raises the variance of a long mean. */
  public double inflation() {
    return inflation;
  }

  /** The autocorrelation between frames from lag 0, without the fixed share. */
  double[] lags() {
    return lags.clone();
  }
}
