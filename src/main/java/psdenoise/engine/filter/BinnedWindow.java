package psdenoise.engine.filter;

import java.util.stream.IntStream;
import psdenoise.engine.block.Bins;
import psdenoise.engine.block.Grid;

/** A {@link TentWindow} for maps on {@link Binning#fine} bins, where it costs a fraction. */
public final class BinnedWindow {
  private final Bins bins;
  private final float[][] taps;

  /** {@code sigma} is the weights' standard deviation, in units of the finest voxel edge. */
  public BinnedWindow(double sigma, Grid grid) {
    bins = Bins.fine(grid);
    TentWindow window = new TentWindow(sigma, grid);
    taps =
        IntStream.range(0, grid.dimensions())
            .mapToObj(axis -> window.onBins(bins, axis))
            .toArray(float[][]::new);
  }

  /** How many samples the window reaches along an axis. */
  public int radius(int axis) {
    return taps[axis].length / 2 * bins.side(axis);
  }

  /** How many samples binning and interpolating add to the reach of any windows between them. */
  public int binReach(int axis) {
    return 2 * (bins.side(axis) - 1);
  }

  /** Averages maps along all axes, in place. */
  public void apply(Binning binning, float[]... maps) {
    for (int axis = 0; axis < taps.length; axis++) {
      for (int map = 0; map < maps.length && taps[axis].length > 1; map++) {
        binning.filter(new ShortFilter(taps[axis]), axis, maps[map]);
      }
    }
  }

  /** The variance of the mean, for noise of unit variance in the samples. */
  public double noisePower(Correlation correlation) {
    double power = 1;
    for (int axis = 0; axis < taps.length; axis++) {
      int side = bins.side(axis);
      double[] ofSamples = new double[taps[axis].length * side];
      for (int k = 0; k < ofSamples.length; k++) {
        ofSamples[k] = taps[axis][k / side] / side;
      }
      power *= Correlation.variance(correlation.lags(axis), ofSamples);
    }
    return power;
  }
}
