package psdenoise.engine.filter;

import java.util.Arrays;
import java.util.List;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;

/**
 * A wide triangular filter along one axis of a block, with zeros beyond its ends. It takes a box
 * mean twice, as running sums, so that its cost does not depend on its width.
 */
final class WideTentFilter {
  /** Lines filtered side by side, so that the inner loop has no dependencies. */
  private static final int LANES = 16;

  private WideTentFilter() {}

  /** Filters the fields in place. {@code radius} is that of one box. */
  static void apply(Block block, int axis, int radius, List<float[]> fields) {
    Grid grid = block.grid();
    int length = grid.length(axis);
    int stride = grid.stride(axis);
    int lines = grid.size() / length;
    int width = Math.min(LANES, lines);
    block
        .workers()
        .forEach(
            (lines - 1) / width + 1,
            () -> {
              double[][] buffers = new double[2][length * width];
              int[] starts = new int[width];
              return bundle -> {
                int lanes = Math.min(width, lines - bundle * width);
                for (int lane = 0; lane < lanes; lane++) {
                  int line = bundle * width + lane;
                  starts[lane] = line / stride * stride * length + line % stride;
                }
                for (float[] values : fields) {
                  gather(values, starts, lanes, stride, length, buffers[0]);
                  box(radius, buffers[0], buffers[1], length, lanes);
                  box(radius, buffers[1], buffers[0], length, lanes);
                  scatter(buffers[0], starts, lanes, stride, length, values);
                }
              };
            });
  }

  /** The mean over 2 · radius + 1 samples, on {@code lanes} interleaved lines. */
  private static void box(int radius, double[] in, double[] out, int length, int lanes) {
    double share = 1.0 / (2 * radius + 1);
    Arrays.fill(out, 0, lanes, 0);
    for (int i = 0; i < Math.min(length, radius + 1) * lanes; i++) {
      out[i % lanes] += share * in[i];
    }
    int ahead = radius * lanes;
    int behind = (radius + 1) * lanes;
    int end = length * lanes;
    // The line is done in three parts, so that the long one in the middle has no branch.
    int full = Math.min(behind, end);
    int emptying = Math.max(full, end - ahead);
    for (int i = lanes; i < full; i++) {
      out[i] = out[i - lanes] + (i + ahead < end ? share * in[i + ahead] : 0);
    }
    for (int i = full; i < emptying; i++) {
      out[i] = out[i - lanes] + share * (in[i + ahead] - in[i - behind]);
    }
    for (int i = emptying; i < end; i++) {
      out[i] = out[i - lanes] - share * in[i - behind];
    }
  }

  /** Interleaves lines in a buffer. It reads along memory, as strides of 2ⁿ thrash the cache. */
  private static void gather(
      float[] values, int[] starts, int lanes, int stride, int length, double[] buffer) {
    if (stride == 1) {
      for (int lane = 0; lane < lanes; lane++) {
        for (int i = 0, start = starts[lane]; i < length; i++) {
          buffer[i * lanes + lane] = values[start + i];
        }
      }
      return;
    }
    for (int i = 0; i < length; i++) {
      for (int lane = 0; lane < lanes; lane++) {
        buffer[i * lanes + lane] = values[starts[lane] + i * stride];
      }
    }
  }

  private static void scatter(
      double[] buffer, int[] starts, int lanes, int stride, int length, float[] values) {
    if (stride == 1) {
      for (int lane = 0; lane < lanes; lane++) {
        for (int i = 0, start = starts[lane]; i < length; i++) {
          values[start + i] = (float) buffer[i * lanes + lane];
        }
      }
      return;
    }
    for (int i = 0; i < length; i++) {
      for (int lane = 0; lane < lanes; lane++) {
        values[starts[lane] + i * stride] = (float) buffer[i * lanes + lane];
      }
    }
  }
}
