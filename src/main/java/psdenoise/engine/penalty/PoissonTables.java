package psdenoise.engine.penalty;

/**
 * The Poisson family's C = ln θ and B = θ, four times as fast as by {@link DivergenceTables}: all
 * but a look-up is float arithmetic in loops that the JIT vectorises.
 *
 * <p>θ is rounded to a few bits, whose logarithm is tabulated as the sum of two floats, and a short
 * series adds the rest.
 */
final class PoissonTables {
  /** A bound on the error of the logarithm. */
  static final double ERROR = 3e-10;

  private static final int KEPT_BITS = 8;
  private static final int DROPPED_BITS = 23 - KEPT_BITS;
  private static final int EXPONENTS = 256;
  private static final float[] HIGH = new float[EXPONENTS << KEPT_BITS];
  private static final float[] LOW = new float[HIGH.length];

  static {
    double ln2 = StrictMath.log(2);
    for (int mantissa = 0; mantissa < 1 << KEPT_BITS; mantissa++) {
      double logarithm = StrictMath.log1p(Math.scalb((double) mantissa, -KEPT_BITS));
      for (int exponent = 0; exponent < EXPONENTS; exponent++) {
        double exact = (exponent - Float.MAX_EXPONENT) * ln2 + logarithm;
        int entry = exponent << KEPT_BITS | mantissa;
        HIGH[entry] = (float) exact;
        LOW[entry] = (float) (exact - HIGH[entry]);
      }
    }
  }

  private PoissonTables() {}

  /** Fills a range of the tables of either divergence, for estimates from 0 to 1e30. */
  static void fill(float[] estimates, float[] mean, float[][] tables, int from, int to) {
    float[] natural = tables[0];
    float[] cumulant = tables[1];
    boolean split = tables.length > 2;
    float[] remainder = split ? tables[2] : cumulant;
    keepFromZero(estimates, mean, from, to);
    shorten(mean, natural, from, to);
    series(mean, natural, remainder, from, to);
    lookUp(natural, remainder, from, to);
    carry(natural, remainder, from, to);
    if (split) {
      System.arraycopy(mean, from, cumulant, from, to - from);
    } else {
      fold(mean, cumulant, from, to);
    }
  }

  private static void keepFromZero(float[] estimates, float[] mean, int from, int to) {
    for (int i = from; i < to; i++) {
      mean[i] = estimates[i] + (float) DivergenceTables.SMALLEST;
    }
  }

  /** Rounds to the kept bits by Veltkamp's splitting, which needs no integer operations. */
  private static void shorten(float[] mean, float[] shortened, int from, int to) {
    for (int i = from; i < to; i++) {
      float scaled = mean[i] * ((1 << DROPPED_BITS) + 1);
      shortened[i] = scaled - (scaled - mean[i]);
    }
  }

  /** The series for ln(mean / shortened), which is the part that the table leaves out. */
  private static void series(float[] mean, float[] shortened, float[] low, int from, int to) {
    for (int i = from; i < to; i++) {
      float rest = (mean[i] - shortened[i]) / shortened[i];
      low[i] = rest + rest * rest * (rest * (1 / 3f) - 0.5f);
    }
  }

  /** Replaces each shortened number by the high part of its logarithm, and adds the low part. */
  private static void lookUp(float[] shortened, float[] low, int from, int to) {
    for (int i = from; i < to; i++) {
      int entry = Float.floatToRawIntBits(shortened[i]) >>> DROPPED_BITS;
      shortened[i] = HIGH[entry];
      low[i] += LOW[entry];
    }
  }

  /** Moves all that a float can hold into the high part. */
  private static void carry(float[] high, float[] low, int from, int to) {
    for (int i = from; i < to; i++) {
      float sum = high[i] + low[i];
      low[i] += high[i] - sum;
      high[i] = sum;
    }
  }

  /** Computes B, less θ times the rounding error of C, so that the two errors cancel in KL. */
  private static void fold(float[] mean, float[] remainder, int from, int to) {
    for (int i = from; i < to; i++) {
      remainder[i] = mean[i] - mean[i] * remainder[i];
    }
  }
}
