package psdenoise.engine;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The orthonormal discrete cosine transform of many cells at once. Element [k][lane] is sample k of
 * one cell, so every inner loop runs along the lanes with a single index, which the JIT vectorises.
 */
final class CosineTransform {
  private final Grid cell;
  private final float[][][] matrices;
  private final float[][][] transposed;

  /** Every side of {@code cell} is a power of two. */
  CosineTransform(Grid cell) {
    this.cell = cell;
    matrices = new float[cell.dimensions()][][];
    transposed = new float[cell.dimensions()][][];
    for (int axis = 0; axis < matrices.length; axis++) {
      int n = cell.length(axis);
      matrices[axis] = new float[n][n];
      transposed[axis] = new float[n][n];
      for (int frequency = 0; frequency < n; frequency++) {
        double[] basis = basis(n, frequency);
        for (int i = 0; i < n; i++) {
          matrices[axis][frequency][i] = (float) basis[i];
          transposed[axis][i][frequency] = (float) basis[i];
        }
      }
    }
  }

  static double[] basis(int n, int frequency) {
    return IntStream.range(0, n)
        .mapToDouble(
            i ->
                Math.sqrt((frequency == 0 ? 1.0 : 2.0) / n)
                    * Math.cos(Math.PI * frequency * (i + 0.5) / n))
        .toArray();
  }

  /** {@code spare} has as many rows as the longest side. Rows are swapped with it, not copied. */
  void forward(float[][] cells, float[][] spare, int lanes) {
    apply(matrices, cells, spare, lanes);
  }

  void inverse(float[][] cells, float[][] spare, int lanes) {
    apply(transposed, cells, spare, lanes);
  }

  private void apply(float[][][] perAxis, float[][] cells, float[][] spare, int lanes) {
    for (int axis = 0; axis < perAxis.length; axis++) {
      int n = cell.length(axis);
      int stride = cell.stride(axis);
      for (int line = 0; n > 1 && line < cells.length / n; line++) {
        int first = line / stride * stride * n + line % stride;
        for (int row = 0; row < n; row++) {
          combine(perAxis[axis][row], cells, first, stride, spare[row], lanes);
        }
        for (int row = 0; row < n; row++) {
          float[] old = cells[first + row * stride];
          cells[first + row * stride] = spare[row];
          spare[row] = old;
        }
      }
    }
  }

  private static void combine(
      float[] factors, float[][] cells, int first, int stride, float[] sum, int lanes) {
    Arrays.fill(sum, 0, lanes, 0);
    if (factors.length == 2) {
      addFour(
          sum,
          factors[0],
          cells[first],
          factors[1],
          cells[first + stride],
          0,
          cells[first],
          0,
          cells[first],
          lanes);
    }
    for (int i = 0, at = first; i + 3 < factors.length; i += 4, at += 4 * stride) {
      addFour(
          sum,
          factors[i],
          cells[at],
          factors[i + 1],
          cells[at + stride],
          factors[i + 2],
          cells[at + 2 * stride],
          factors[i + 3],
          cells[at + 3 * stride],
          lanes);
    }
  }

  private static void addFour(
      float[] sum,
      float a,
      float[] as,
      float b,
      float[] bs,
      float c,
      float[] cs,
      float d,
      float[] ds,
      int lanes) {
    for (int i = 0; i < lanes; i++) {
      sum[i] += (a * as[i] + b * bs[i]) + (c * cs[i] + d * ds[i]);
    }
  }
}
