package psdenoise.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * Orthonormal polynomials on cells of 8 × 8 samples, or of 8 in a signal.
 *
 * <p>Optically blurred structure is nearly a polynomial of low degree over a cell, so the high
 * degrees hold only noise. A cosine basis would leak the structure into them at the cell's borders.
 */
final class CellBasis {
  static final int SIDE = 8;
  static final double[][] POLYNOMIALS = polynomials();

  /** The number of rows in a cell: SIDE, or one in a signal. */
  final int rows;

  final int size;

  CellBasis(int rows) {
    this.rows = rows;
    size = rows * SIDE;
  }

  /** The total degree of coefficient k. A signal's are stretched to the range of an image's. */
  int degree(int k) {
    return rows == 1 ? Math.max(k, 2 * k - 3) : k % SIDE + k / SIDE;
  }

  int[] degreesBetween(int lowest, int highest) {
    return IntStream.range(0, size)
        .filter(k -> degree(k) >= lowest && degree(k) <= highest)
        .toArray();
  }

  /** The coefficients from a degree up, without those of edges and scan lines along one axis. */
  int[] noiseBand(int lowestDegree) {
    return Arrays.stream(degreesBetween(lowestDegree, 2 * SIDE))
        .filter(k -> rows == 1 || (k % SIDE > 1 && k / SIDE > 1))
        .toArray();
  }

  double value(int k, int sample) {
    return POLYNOMIALS[k % SIDE][sample % SIDE]
        * (rows == 1 ? 1 : POLYNOMIALS[k / SIDE][sample / SIDE]);
  }

  double[] transform(double[] samples) {
    double[] alongRows = transformRowsAndTranspose(samples, rows);
    return rows == 1 ? alongRows : transformRowsAndTranspose(alongRows, SIDE);
  }

  private static double[] transformRowsAndTranspose(double[] samples, int count) {
    double[] result = new double[samples.length];
    for (int row = 0; row < count; row++) {
      // Written out, a row stays in registers for all degrees.
      int at = row * SIDE;
      double a = samples[at];
      double b = samples[at + 1];
      double c = samples[at + 2];
      double d = samples[at + 3];
      double e = samples[at + 4];
      double f = samples[at + 5];
      double g = samples[at + 6];
      double h = samples[at + 7];
      for (int degree = 0; degree < SIDE; degree++) {
        double[] p = POLYNOMIALS[degree];
        result[degree * count + row] =
            p[0] * a + p[1] * b + p[2] * c + p[3] * d + p[4] * e + p[5] * f + p[6] * g + p[7] * h;
      }
    }
    return result;
  }

  private static double[][] polynomials() {
    double[][] powers = new double[SIDE][SIDE];
    for (int i = 0; i < SIDE; i++) {
      double x = i - (SIDE - 1) / 2.0;
      Arrays.setAll(powers[i], degree -> Math.pow(x, degree));
    }
    return new QRDecomposition(MatrixUtils.createRealMatrix(powers)).getQT().getData();
  }
}
