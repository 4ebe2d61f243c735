package psdenoise.engine.filter;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import psdenoise.engine.block.Grid;

/** The spatial correlation of the noise, as the product of one autocorrelation per axis. */
public final class Correlation implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Floor for the noise power at any frequency, as an estimated spectrum can dip below 0. */
  private static final double LEAST_POWER = 0.01;

  private static final int FREQUENCIES = 64;
  private static final int STRIPE_LENGTH = 40;

  private final double[][] lags;

  /** {@code lags[axis][k]} is the correlation at distance k, so each begins with 1. */
  public Correlation(double[][] lags) {
    this.lags = lags.clone();
  }

  public static Correlation none(int dimensions) {
    return new Correlation(
        IntStream.range(0, dimensions).mapToObj(axis -> new double[] {1}).toArray(double[][]::new));
  }

  /** The variance of Σ weights[i] · noise[i] along one axis, for noise of unit variance. */
  public static double variance(double[] lags, double[] weights) {
    double sum = 0;
    for (int lag = 0; lag < lags.length; lag++) {
      for (int i = lag; i < weights.length; i++) {
        sum += (lag == 0 ? 1 : 2) * lags[lag] * weights[i] * weights[i - lag];
      }
    }
    return sum;
  }

  /** The variance of one sample, which exceeds 1 only by that of any stripes. */
  public double variance() {
    return Arrays.stream(lags).mapToDouble(along -> along[0]).reduce(1, (a, b) -> a * b);
  }

  int dimensions() {
    return lags.length;
  }

  /**
   * This correlation plus stripes: offsets of whole lines that make up a share of the variance.
   * They add to the noise, so lag 0 exceeds 1, and fade over a length that spans any neighbourhood.
   */
  public Correlation withStripes(int axis, double share) {
    double[][] all = lags.clone();
    all[axis] = Arrays.copyOf(lags[axis], STRIPE_LENGTH);
    for (int lag = 0; lag < STRIPE_LENGTH; lag++) {
      all[axis][lag] += share / (1 - share) * (1 - (double) lag / STRIPE_LENGTH);
    }
    return new Correlation(all);
  }

  /** Whether {@link #withStripes} has added stripes along an axis. */
  public boolean hasStripes(int axis) {
    return lags[axis].length == STRIPE_LENGTH && lags[axis][0] > 1;
  }

  /** A copy with another autocorrelation along one axis. */
  public Correlation along(int axis, double[] others) {
    double[][] all = lags.clone();
    all[axis] = others.clone();
    return new Correlation(all);
  }

  public double[] lags(int axis) {
    return lags[axis].clone();
  }

  /** The noise's power in a basis vector of unit length. */
  public double power(int axis, double[] basis) {
    return power(lags[axis], basis);
  }

  public static double power(double[] lags, double[] basis) {
    return Math.max(LEAST_POWER, variance(lags, basis));
  }

  /**
   * The factor by which correlation raises the variance of a kernel mean of bandwidth h. The kernel
   * is taken as the product of its profiles along the axes.
   */
  public double inflation(double h, Grid grid) {
    double inflation = 1;
    for (int axis = 0; axis < lags.length; axis++) {
      double radius = Math.min(h / grid.spacing(axis), FREQUENCIES);
      double[] profile =
          IntStream.rangeClosed((int) -radius, (int) radius)
              .mapToDouble(i -> 1 - i * i / (radius * radius))
              .toArray();
      inflation *=
          Math.max(
              LEAST_POWER, variance(lags[axis], profile) / variance(new double[] {1}, profile));
    }
    return inflation;
  }

  /** A symmetric filter that gives white noise this correlation: the root of its spectrum. */
  public float[] filter(int axis) {
    double[] own = lags[axis];
    int radius = own.length == 1 ? 0 : own.length + 1;
    double[] taps = new double[2 * radius + 1];
    for (int k = 0; k < FREQUENCIES; k++) {
      double frequency = Math.PI * (k + 0.5) / FREQUENCIES;
      double oneSide =
          IntStream.range(0, own.length)
              .mapToDouble(lag -> own[lag] * Math.cos(lag * frequency))
              .sum();
      double power = 2 * oneSide - own[0];
      for (int i = -radius; i <= radius; i++) {
        taps[radius + i] += Math.sqrt(Math.max(0, power)) * Math.cos(i * frequency);
      }
    }
    double norm = Math.sqrt(Arrays.stream(taps).map(tap -> tap * tap).sum() / own[0]);
    float[] filter = new float[taps.length];
    for (int i = 0; i < taps.length; i++) {
      filter[i] = (float) (taps[i] / norm);
    }
    return filter;
  }
}
