package psdenoise.engine.filter;

import psdenoise.engine.block.Grid;

/**
 * The orthonormal discrete cosine transform of many cells at once. Element [k][lane] is sample k of
 * one cell, so every inner loop runs along the lanes with a single index, which the JIT vectorises.
 *
 * <p>Odd frequencies see only the differences of a line's mirrored samples. Even ones see only
 * their sums, which are a line of half the length and are folded again.
 */
public final class CosineTransform {
  /** Length at which folding stops: each half of such a line takes only one loop per frequency. */
  private static final int SHORTEST_FOLDED = 8;

  private final Grid cell;

  /** The basis functions, by axis, frequency and sample. */
  private final float[][][] bases;

  /** Every side of {@code cell} is a power of two. */
  CosineTransform(Grid cell) {
    this.cell = cell;
    bases = new float[cell.dimensions()][][];
    for (int axis = 0; axis < bases.length; axis++) {
      int n = cell.length(axis);
      bases[axis] = new float[n][n];
      for (int frequency = 0; frequency < n; frequency++) {
        double[] basis = basis(n, frequency);
        for (int i = 0; i < n; i++) {
          bases[axis][frequency][i] = (float) basis[i];
        }
      }
    }
  }

  public static double[] basis(int n, int frequency) {
    double[] basis = new double[n];
    for (int i = 0; i < n; i++) {
      basis[i] =
          Math.sqrt((frequency == 0 ? 1.0 : 2.0) / n)
              * Math.cos(Math.PI * frequency * (i + 0.5) / n);
    }
    return basis;
  }

  /**
   * Transforms in place. Rows are swapped with {@code spare}, which needs one for each sample of
   * the longest side.
   */
  void forward(float[][] cells, float[][] spare, int lanes) {
    apply(true, cells, spare, lanes);
  }

  void inverse(float[][] cells, float[][] spare, int lanes) {
    apply(false, cells, spare, lanes);
  }

  private void apply(boolean forward, float[][] cells, float[][] spare, int lanes) {
    for (int axis = 0; axis < bases.length; axis++) {
      int n = cell.length(axis);
      int stride = cell.stride(axis);
      float[] factors = new float[n / 2];
      for (int line = 0; n > 1 && line < cells.length / n; line++) {
        int first = line / stride * stride * n + line % stride;
        if (forward) {
          analyse(bases[axis], cells, first, stride, spare, lanes);
        } else {
          synthesise(bases[axis], factors, cells, first, stride, spare, lanes);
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
      float[][] basis, float[][] cells, int first, int stride, float[][] result, int lanes) {
    int n = basis.length;
    for (int length = n; length >= Math.min(n, SHORTEST_FOLDED); length /= 2) {
      int last = first + (length - 1) * stride;
      int step = n / length;
      for (int i = 0; i < length / 2; i++) {
        sumAndDifference(cells[first + i * stride], cells[last - i * stride], lanes);
      }
      for (int even = 0; even < n; even += 2 * step) {
        combine(basis[even + step], length / 2, cells, last, -stride, result[even + step], lanes);
        if (length <= SHORTEST_FOLDED) {
          combine(basis[even], length / 2, cells, first, stride, result[even], lanes);
        }
      }
    }
  }

  private static void synthesise(
      float[][] basis,
      float[] factors,
      float[][] cells,
      int first,
      int stride,
      float[][] result,
      int lanes) {
    int n = basis.length;
    for (int length = Math.min(n, SHORTEST_FOLDED); length <= n; length *= 2) {
      int step = n / length;
      for (int row = 0, mirror = length - 1; row < mirror; row++, mirror--) {
        for (int odd = length <= SHORTEST_FOLDED ? 0 : 1; odd < 2; odd++) {
          for (int k = 0; k < length / 2; k++) {
            factors[k] = basis[(2 * k + odd) * step][row];
          }
          float[] sum = result[odd == 0 ? row : mirror];
          int start = first + odd * step * stride;
          combine(factors, length / 2, cells, start, 2 * step * stride, sum, lanes);
        }
        sumAndDifference(result[row], result[mirror], lanes);
      }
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

  /** Sets {@code sum} to the weighted sum of {@code count} rows, {@code stride} apart. */
  private static void combine(
      float[] factors, int count, float[][] cells, int first, int stride, float[] sum, int lanes) {
    if (count < 4) {
      float second = count == 1 ? 0 : factors[1];
      setTwo(sum, factors[0], cells[first], second, cells[first + (count - 1) * stride], lanes);
      return;
    }
    setFour(
        sum,
        factors,
        cells[first],
        cells[first + stride],
        cells[first + 2 * stride],
        cells[first + 3 * stride],
        lanes);
    for (int k = 4, at = first + 4 * stride; k < count; k += 4, at += 4 * stride) {
      addFour(
          sum,
          factors,
          k,
          cells[at],
          cells[at + stride],
          cells[at + 2 * stride],
          cells[at + 3 * stride],
          lanes);
    }
  }

  private static void setTwo(float[] sum, float a, float[] as, float b, float[] bs, int lanes) {
    for (int i = 0; i < lanes; i++) {
      sum[i] = a * as[i] + b * bs[i];
    }
  }

  /**
   * The weighted sum of four rows, written with differences. Java 17 may swap the terms of a sum
   * and then fail to vectorise it, but cannot swap those of a difference.
   */
  private static void setFour(
      float[] sum, float[] factors, float[] as, float[] bs, float[] cs, float[] ds, int lanes) {
    float a = factors[0];
    float b = -factors[1];
    float c = -factors[2];
    float d = factors[3];
    for (int i = 0; i < lanes; i++) {
      sum[i] = (a * as[i] - b * bs[i]) - (c * cs[i] - d * ds[i]);
    }
  }

  private static void addFour(
      float[] sum,
      float[] factors,
      int first,
      float[] as,
      float[] bs,
      float[] cs,
      float[] ds,
      int lanes) {
    float a = factors[first];
    float b = -factors[first + 1];
    float c = -factors[first + 2];
    float d = factors[first + 3];
    for (int i = 0; i < lanes; i++) {
      sum[i] += (a * as[i] - b * bs[i]) - (c * cs[i] - d * ds[i]);
    }
  }
}
