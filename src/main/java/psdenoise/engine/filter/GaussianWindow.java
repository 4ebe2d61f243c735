package psdenoise.engine.filter;

import java.util.Arrays;
import java.util.stream.IntStream;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.Presence;

/** A local mean with Gaussian weights, which have a standard deviation for each axis. */
public final class GaussianWindow {
  /** Radius of the window, in standard deviations. */
  private static final double CUT_OFF = 3;

  private final double[][] taps;

  /** The standard deviations are in samples. */
  public GaussianWindow(double[] sigmas) {
    taps = Arrays.stream(sigmas).mapToObj(GaussianWindow::taps).toArray(double[][]::new);
  }

  public int[] reach() {
    return Arrays.stream(taps).mapToInt(weights -> weights.length / 2).toArray();
  }

  /** The weight of the sample in the middle. */
  public double centre() {
    return Arrays.stream(taps)
        .mapToDouble(weights -> weights[weights.length / 2])
        .reduce(1, (a, b) -> a * b);
  }

  /** Blurs the values in place, with zeros beyond the grid. */
  public void apply(Grid grid, Workers workers, float[] values) {
    apply(grid, workers, values, values);
  }

  /** Sets {@code blurred} to the blur of the values. */
  public void apply(Grid grid, Workers workers, float[] values, float[] blurred) {
    for (int axis = 0; axis < taps.length; axis++) {
      float[] weights = new float[taps[axis].length];
      for (int k = 0; k < weights.length; k++) {
        weights[k] = (float) taps[axis][k];
      }
      new ShortFilter(weights).apply(grid, workers, axis, axis == 0 ? values : blurred, blurred);
    }
  }

  /** Sets {@code coverage} to the share of each sample's weights that falls on existing samples. */
  public void cover(Grid grid, Workers workers, Presence presence, float[] coverage) {
    if (!presence.complete) {
      apply(grid, workers, presence.flags, coverage);
      return;
    }
    // Only the borders cut the window off, so the share is a product over the axes.
    coverage[0] = 1;
    for (int axis = 0; axis < taps.length; axis++) {
      int stride = grid.stride(axis);
      for (int at = grid.length(axis) - 1; at >= 0; at--) {
        float share = shareInside(taps[axis], at, grid.length(axis));
        System.arraycopy(coverage, 0, coverage, at * stride, stride);
        for (int i = at * stride; share < 1 && i < (at + 1) * stride; i++) {
          coverage[i] *= share;
        }
      }
    }
  }

  /**
   * Sets {@code mean} to the local mean of the samples that exist, or to 0 far from any. The values
   * must be 0 where a sample is missing, and {@code coverage} comes from {@link #cover}.
   */
  public void mean(Grid grid, Workers workers, float[] values, float[] coverage, float[] mean) {
    apply(grid, workers, values, mean);
    workers.forRanges(
        grid.size(),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            mean[i] /= coverage[i] + Float.MIN_NORMAL;
          }
        });
  }

  /** The covariance of this mean and another at a distance, for noise of unit variance. */
  public double covariance(GaussianWindow other, Correlation noise, int[] distance) {
    double product = 1;
    for (int axis = 0; axis < taps.length; axis++) {
      double[] lags = noise.lags(axis);
      double sum = 0;
      for (int lag = 1 - lags.length; lag < lags.length; lag++) {
        sum += lags[Math.abs(lag)] * overlap(taps[axis], other.taps[axis], distance[axis] + lag);
      }
      product *= sum;
    }
    return product;
  }

  private static float shareInside(double[] weights, int at, int length) {
    int radius = weights.length / 2;
    int first = Math.max(0, radius - at);
    int end = Math.min(weights.length, radius + length - at);
    return end - first == weights.length ? 1 : (float) Arrays.stream(weights, first, end).sum();
  }

  private static double overlap(double[] first, double[] second, int distance) {
    int shift = second.length / 2 - first.length / 2 + distance;
    double sum = 0;
    for (int k = Math.max(0, -shift); k < Math.min(first.length, second.length - shift); k++) {
      sum += first[k] * second[k + shift];
    }
    return sum;
  }

  private static double[] taps(double sigma) {
    int radius = (int) Math.round(CUT_OFF * sigma);
    double[] weights =
        IntStream.rangeClosed(-radius, radius)
            .mapToDouble(k -> k == 0 ? 1 : StrictMath.exp(-k * k / (2 * sigma * sigma)))
            .toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }
}
