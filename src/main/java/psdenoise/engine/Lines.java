package psdenoise.engine;

import java.util.Arrays;

/** Filters along one axis of a block, with zeros beyond its ends. */
final class Lines {
  /**
   * Filters {@code lanes} interleaved lines of {@code length} samples from one buffer to another.
   */
  interface Filter {
    void apply(double[] in, double[] out, int length, int lanes);
  }

  /** Lines are filtered side by side, so that the inner loop is free of dependencies. */
  private static final int LANES = 32;

  private Lines() {}

  static void filter(Block block, float[] values, int axis, Filter... filters) {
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
                double[] in = buffers[0];
                for (int i = 0; i < length; i++) {
                  for (int lane = 0; lane < lanes; lane++) {
                    in[i * lanes + lane] = values[starts[lane] + i * stride];
                  }
                }
                for (int k = 0; k < filters.length; k++) {
                  filters[k].apply(buffers[k % 2], buffers[1 - k % 2], length, lanes);
                }
                double[] out = buffers[filters.length % 2];
                for (int i = 0; i < length; i++) {
                  for (int lane = 0; lane < lanes; lane++) {
                    values[starts[lane] + i * stride] = (float) out[i * lanes + lane];
                  }
                }
              };
            });
  }

  /** The mean over 2 · radius + 1 samples, as a running sum. */
  static Filter box(int radius) {
    double share = 1.0 / (2 * radius + 1);
    return (in, out, length, lanes) -> {
      Arrays.fill(out, 0, lanes, 0);
      for (int i = 0; i < Math.min(length, radius + 1) * lanes; i++) {
        out[i % lanes] += share * in[i];
      }
      int ahead = radius * lanes;
      int behind = (radius + 1) * lanes;
      int end = length * lanes;
      for (int i = lanes; i < end; i++) {
        out[i] =
            out[i - lanes]
                + share
                    * ((i + ahead < end ? in[i + ahead] : 0) - (i >= behind ? in[i - behind] : 0));
      }
    };
  }

  static Filter convolution(float[] taps) {
    return (in, out, length, lanes) -> {
      int end = length * lanes;
      Arrays.fill(out, 0, end, 0);
      for (int k = 0; k < taps.length; k++) {
        int shift = (k - taps.length / 2) * lanes;
        for (int i = Math.max(0, -shift); i < Math.min(end, end - shift); i++) {
          out[i] += taps[k] * in[i + shift];
        }
      }
    };
  }
}
