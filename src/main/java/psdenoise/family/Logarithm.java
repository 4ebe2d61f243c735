package psdenoise.family;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * ln x to 1e-14, in a third of the time of {@link Math#log}; each step needs one for each sample.
 */
final class Logarithm {
  private static final int MANTISSA_BITS = 52;
  private static final int TABLE_BITS = 8;
  private static final int EXPONENT_BIAS = 1023;
  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final double LN_2 = StrictMath.log(2);

  private static final double[] INVERSES =
      IntStream.range(0, 1 << TABLE_BITS)
          .mapToDouble(i -> 1 / (1 + (i + 0.5) / (1 << TABLE_BITS)))
          .toArray();
  private static final double[] LOGARITHMS =
      Arrays.stream(INVERSES).map(inverse -> -StrictMath.log(inverse)).toArray();

  private Logarithm() {}

  /** For a positive, finite, normal x: the nearest table entry, and a series for the rest. */
  static double of(double x) {
    long bits = Double.doubleToRawLongBits(x);
    int entry = (int) (bits >>> (MANTISSA_BITS - TABLE_BITS)) & ((1 << TABLE_BITS) - 1);
    double rest =
        Double.longBitsToDouble((bits & ((1L << MANTISSA_BITS) - 1)) | ONE) * INVERSES[entry] - 1;
    double square = rest * rest;
    return ((int) (bits >>> MANTISSA_BITS) - EXPONENT_BIAS) * LN_2
        + LOGARITHMS[entry]
        + (rest + square * ((rest * (1 / 3.0) - 0.5) - square * 0.25));
  }
}
