package psdenoise.engine.filter;

import java.util.Arrays;
import java.util.stream.IntStream;
import psdenoise.engine.block.Grid;

/**
 * The orthonormal discrete cosine transform of many cells at once. Element [k][lane] is sample k of
 * one cell, so every inner loop runs along the lanes with a single index, which the JIT vectorises.
 *
 * <p>Even frequencies see only the sums of a line's mirrored samples, and odd ones only their
 * differences, which halves the multiplications.
 */
public final class CosineTransform {
  private final Grid cell;

  /** By axis and frequency, the factors of the first half of a line. */
  private final float[][][] analysis;

  /** By axis, the factors of the even frequencies for sample i, and of the odd for its mirror. */
  private final float[][][] synthesis;

  /** Every side of {@code cell} is a power of two. */
  public CosineTransform(Grid cell) {
    this.cell = cell;
    analysis = new float[cell.dimensions()][][];
    synthesis = new float[cell.dimensions()][][];
    for (int axis = 0; axis < analysis.length; axis++) {
      int n = cell.length(axis);
      analysis[axis] = new float[n][n / 2];
      synthesis[axis] = new float[n][n / 2];
      for (int frequency = 0; frequency < n; frequency++) {
        double[] basis = basis(n, frequency);
        for (int i = 0; i < n / 2; i++) {
          analysis[axis][frequency][i] = (float) basis[i];
          synthesis[axis][frequency % 2 == 0 ? i : n - 1 - i][frequency / 2] = (float) basis[i];
        }
      }
    }
  }

  public static double[] basis(int n, int frequency) {
    return IntStream.range(0, n)
        .mapToDouble(
            i ->
                Math.sqrt((frequency == 0 ? 1.0 : 2.0) / n)
                    * Math.cos(Math.PI * frequency * (i + 0.5) / n))
        .toArray();
  }

  /** {@code spare} has as many rows as the longest side. Rows are swapped with it, not copied. */
  public void forward(float[][] cells, float[][] spare, int lanes) {
    apply(true, cells, spare, lanes);
  }

  public void inverse(float[][] cells, float[][] spare, int lanes) {
    apply(false, cells, spare, lanes);
  }

  private void apply(boolean forward, float[][] cells, float[][] spare, int lanes) {
    for (int axis = 0; axis < analysis.length; axis++) {
      int n = cell.length(axis);
      int stride = cell.stride(axis);
      for (int line = 0; n > 1 && line < cells.length / n; line++) {
        int first = line / stride * stride * n + line % stride;
        if (forward) {
          analyse(analysis[axis], cells, first, stride, spare, lanes);
        } else {
          synthesise(synthesis[axis], cells, first, stride, spare, lanes);
        }
        for (int row = 0; row < n; row++) {
          float[] old = cells[first + row * stride];
          cells[first + row * stride] = spare[row];
          spare[row] = old;
        }
      }
    }
  }

  private static void analyse(
      float[][] factors, float[][] cells, int first, int stride, float[][] result, int lanes) {
    int last = first + (factors.length - 1) * stride;
    for (int i = 0; i < factors.length / 2; i++) {
      sumAndDifference(cells[first + i * stride], cells[last - i * stride], lanes);
    }
    for (int row = 0; row < factors.length; row += 2) {
      combine(factors[row], cells, first, stride, result[row], lanes);
      combine(factors[row + 1], cells, last, -stride, result[row + 1], lanes);
    }
  }

  private static void synthesise(
      float[][] factors, float[][] cells, int first, int stride, float[][] result, int lanes) {
    for (int row = 0, mirror = factors.length - 1; row < mirror; row++, mirror--) {
      combine(factors[row], cells, first, 2 * stride, result[row], lanes);
      combine(factors[mirror], cells, first + stride, 2 * stride, result[mirror], lanes);
      sumAndDifference(result[row], result[mirror], lanes);
    }
  }

  private static void sumAndDifference(float[] first, float[] second, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float a = first[i];
      float b = second[i];
      first[i] = a + b;
      second[i] = a - b;
    }
  }

  private static void combine(
      float[] factors, float[][] cells, int first, int stride, float[] sum, int lanes) {
    Arrays.fill(sum, 0, lanes, 0);
    int i = 0;
    for (int at = first; i + 3 < factors.length; i += 4, at += 4 * stride) {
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
    for (; i < factors.length; i++) {
      addOne(sum, factors[i], cells[first + i * stride], lanes);
    }
  }

  private static void addOne(float[] sum, float factor, float[] values, int lanes) {
    for (int i = 0; i < lanes; i++) {
      sum[i] += factor * values[i];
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
