package psdenoise.engine.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import psdenoise.engine.block.Bins;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;

/** A local mean with triangular weights, whose cost does not depend on its width. */
public final class TentWindow {
  /** Largest box radius for which the tent is one short filter, and not a box mean taken twice. */
  private static final int LARGEST_SHORT_RADIUS = 3;

  /** Largest box radius at which adding up the taps is faster than running sums. */
  private static final int LARGEST_SUMMED_RADIUS = 8;

  private final Grid grid;
  private final int[] boxRadii;

  /** {@code sigma} is the weights' standard deviation, in units of the finest voxel edge. */
  public TentWindow(double sigma, Grid grid) {
    this(sigma, grid, grid.perAxis(axis -> axis));
  }

  private TentWindow(double sigma, Grid grid, int[] axes) {
    this.grid = grid;
    boxRadii = new int[grid.dimensions()];
    for (int axis : axes) {
      // Two boxes of radius r have the variance 2r(r + 1)/3.
      double radius = Math.sqrt(1.5 * Math.pow(sigma / grid.spacing(axis), 2) + 0.25) - 0.5;
      boxRadii[axis] = (int) Math.min(grid.length(axis), Math.round(radius));
    }
  }

  /** The narrowest window that averages a number of samples, or else covers the grid. */
  public static TentWindow averaging(double samples, Grid grid) {
    return averaging(samples, grid, grid.perAxis(axis -> axis));
  }

  /** Like {@link #averaging(double, Grid)}, for a window that extends along some axes only. */
  public static TentWindow averaging(double samples, Grid grid, int[] axes) {
    double sigma = 1;
    while (sigma < grid.extent() && new TentWindow(sigma, grid, axes).samples() < samples) {
      sigma *= 1.05;
    }
    return new TentWindow(sigma, grid, axes);
  }

  /** The effective number of samples in the mean, 1 / Σw². */
  public double samples() {
    return Arrays.stream(boxRadii)
        .mapToDouble(radius -> radius == 0 ? 1 : 1.5 * (2 * radius + 1))
        .reduce(1, (a, b) -> a * b);
  }

  /** The axes along which the window is wider than one sample. */
  public IntStream axes() {
    return IntStream.range(0, boxRadii.length).filter(axis -> boxRadii[axis] > 0);
  }

  public int[] reach(int along) {
    return grid.perAxis(axis -> axis == along ? 2 * boxRadii[axis] : 0);
  }

  /** Averages arrays of a block along one axis, in place. */
  public void apply(Block block, int axis, List<float[]> arrays) {
    if (boxRadii[axis] <= LARGEST_SHORT_RADIUS) {
      ShortFilter tent = new ShortFilter(tent(2 * boxRadii[axis] + 1));
      arrays.forEach(values -> tent.apply(block, axis, values));
    } else if (boxRadii[axis] <= LARGEST_SUMMED_RADIUS) {
      float[] taps = new float[2 * boxRadii[axis] + 1];
      Arrays.fill(taps, 1f / taps.length);
      ShortFilter box = new ShortFilter(taps);
      for (float[] values : arrays) {
        box.apply(block, axis, values);
        box.apply(block, axis, values);
      }
    } else {
      WideTentFilter.apply(block, axis, boxRadii[axis], arrays);
    }
  }

  /** The variance of the mean, for noise of unit variance. */
  public double noisePower(Correlation correlation) {
    return axes()
        .mapToDouble(
            axis -> {
              float[] taps = tent(2 * boxRadii[axis] + 1);
              return Correlation.variance(
                  correlation.lags(axis),
                  IntStream.range(0, taps.length).mapToDouble(k -> taps[k]).toArray());
            })
        .reduce(1, (a, b) -> a * b);
  }

  /** This window's taps on the grid of bins, less the blur of binning and interpolating. */
  public float[] onBins(int axis) {
    return onBins(new Bins(grid), axis);
  }

  float[] onBins(Bins bins, int axis) {
    double side = bins.side(axis);
    // In bins, a tent of half-width w has a variance of about (w² − 1) / 6. Binning adds 1/12, and
    // interpolation 1/6.
    double variance =
        2.0 * boxRadii[axis] * (boxRadii[axis] + 1) / 3 / side / side - (1 - 1 / side / side) / 4;
    return tent(Math.sqrt(6 * Math.max(0, variance) + 1));
  }

  private static float[] tent(double halfWidth) {
    int radius = (int) Math.ceil(halfWidth) - 1;
    double sum = (2 * radius + 1) * halfWidth - radius * (radius + 1.0);
    float[] taps = new float[2 * radius + 1];
    for (int k = -radius; k <= radius; k++) {
      taps[radius + k] = (float) ((halfWidth - Math.abs(k)) / sum);
    }
    return taps;
  }

  /** The margin that a block needs to hold the whole of each bin that it touches. */
  public int[] binReach() {
    Bins bins = new Bins(grid);
    return grid.perAxis(axis -> bins.side(axis) - 1);
  }
}
