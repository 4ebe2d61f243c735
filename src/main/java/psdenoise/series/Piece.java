package psdenoise.series;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.function.Sinc;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.RowLoops;

/** A box of one frame, on the engine's axes. It is NaN where there is no sample. */
final class Piece {
  /** A binomial blur, which keeps noise and a camera's fixed pattern from deciding a shift. */
  static final double[] BLUR = {
    1 / 64.0, 6 / 64.0, 15 / 64.0, 20 / 64.0, 15 / 64.0, 6 / 64.0, 1 / 64.0
  };

  /** The radius of the windowed sinc. A shorter one would blur the finest detail. */
  private static final int LOBES = 3;

  /** The samples that are filtered at a time, so that they stay in the fastest cache. */
  private static final int STRETCH = 2048;

  final int[] corner;
  final Grid grid;
  final float[] values;

  Piece(int[] corner, Grid grid, float[] values) {
    this.corner = corner;
    this.grid = grid;
    this.values = values;
  }

  static Piece missing(int[] corner, Grid grid) {
    float[] values = new float[grid.size()];
    Arrays.fill(values, Float.NaN);
    return new Piece(corner, grid, values);
  }

  /** The margin that {@link #interpolated} uses up along an axis. */
  static int marginFor(double fraction) {
    return fraction == 0 ? 0 : LOBES;
  }

  /** Another box, or this one if it is the same. It is NaN wherever it reaches beyond this one. */
  Piece cut(int[] otherCorner, Grid otherGrid) {
    if (Arrays.equals(corner, otherCorner) && Arrays.equals(grid.lengths(), otherGrid.lengths())) {
      return this;
    }
    Piece part = missing(otherCorner, otherGrid);
    int[] first = grid.perAxis(axis -> Math.max(corner[axis], otherCorner[axis]));
    int[] end =
        grid.perAxis(
            axis ->
                Math.min(
                    corner[axis] + grid.length(axis), otherCorner[axis] + otherGrid.length(axis)));
    int[] shape = grid.perAxis(axis -> end[axis] - first[axis]);
    if (Arrays.stream(shape).allMatch(length -> length > 0)) {
      int[] from = grid.rowStarts(grid.perAxis(axis -> first[axis] - corner[axis]), shape);
      int[] to = otherGrid.rowStarts(grid.perAxis(axis -> first[axis] - otherCorner[axis]), shape);
      for (int row = 0; row < from.length; row++) {
        System.arraycopy(values, from[row], part.values, to[row], shape[0]);
      }
    }
    return part;
  }

  /**
   * Copies the samples at the points of a lattice, which start at {@code first} and lie {@code
   * steps} apart. Those beyond this box are NaN.
   */
  void sample(int[] first, int[] steps, Grid lattice, double[] samples) {
    int width = lattice.length(0);
    int left = first[0] - corner[0];
    int from = Math.max(0, -Math.floorDiv(left, steps[0]));
    int to = Math.min(width, -Math.floorDiv(left - grid.length(0), steps[0]));
    Arrays.fill(samples, Double.NaN);
    for (int row = 0; row < samples.length; row += width) {
      int start = left;
      boolean inside = true;
      for (int axis = 1; axis < first.length; axis++) {
        int point = row / lattice.stride(axis) % lattice.length(axis);
        int at = first[axis] - corner[axis] + point * steps[axis];
        inside &= at >= 0 && at < grid.length(axis);
        start += at * grid.stride(axis);
      }
      if (inside) {
        for (int x = from; x < to; x++) {
          samples[row + x] = values[start + x * steps[0]];
        }
      }
    }
  }

  /** Lanczos interpolation, up to half a sample along an axis; the nearest sample beside a gap. */
  Piece interpolated(int axis, double fraction) {
    if (fraction == 0) {
      return this;
    }
    double[] taps =
        IntStream.rangeClosed(-LOBES, LOBES).mapToDouble(k -> lanczos(k - fraction)).toArray();
    double sum = Arrays.stream(taps).sum();
    Piece result = convolved(axis, Arrays.stream(taps).map(tap -> tap / sum).toArray());
    for (int i = 0; i < values.length; i++) {
      result.values[i] = Float.isNaN(result.values[i]) ? values[i] : result.values[i];
    }
    return result;
  }

  Piece blurred(int[] axes) {
    Piece piece = this;
    for (int axis : axes) {
      piece = piece.convolved(axis, BLUR);
    }
    return piece;
  }

  /** The convolution along an axis; NaN within the taps' radius of the border. */
  Piece convolved(int axis, double[] taps) {
    int radius = taps.length / 2;
    int stride = grid.stride(axis);
    int run = stride * grid.length(axis);
    Piece result = missing(corner, grid);
    int inside = run - 2 * radius * stride;
    float[] moved = new float[STRETCH];
    float[] sums = new float[STRETCH];
    for (int start = 0; start < values.length; start += run) {
      for (int at = start; at < start + inside; at += STRETCH) {
        int length = Math.min(STRETCH, start + inside - at);
        Arrays.fill(sums, 0, length, 0);
        for (int k = 0; k < taps.length; k++) {
          // The copy gives both arrays one index, without which the JIT does not vectorise the sum.
          System.arraycopy(values, at + k * stride, moved, 0, length);
          RowLoops.addScaled(sums, (float) taps[k], moved, length);
        }
        System.arraycopy(sums, 0, result.values, at + radius * stride, length);
      }
    }
    return result;
  }

  private static double lanczos(double distance) {
    Sinc sinc = new Sinc(true);
    return Math.abs(distance) < LOBES ? sinc.value(distance) * sinc.value(distance / LOBES) : 0;
  }
}
