package psdenoise.engine.filter;

/** Loops over rows that all begin at 0, which is the only form that Java 17 vectorises. */
public final class RowLoops {
  private RowLoops() {}

  /** The greater of a finite value and 0. Java 8 takes many times longer for {@link Math#max}. */
  public static float positivePart(float value) {
    return 0.5f * (value + Math.abs(value));
  }

  public static void setScaled(float[] target, float factor, float[] values, int length) {
    for (int i = 0; i < length; i++) {
      target[i] = factor * values[i];
    }
  }

  public static void addScaled(float[] target, float factor, float[] values, int length) {
    for (int i = 0; i < length; i++) {
      target[i] += factor * values[i];
    }
  }

  /** Adds two rows with one factor, as a symmetric filter does. */
  static void addPair(float[] target, float factor, float[] first, float[] second, int length) {
    for (int i = 0; i < length; i++) {
      target[i] += factor * (first[i] + second[i]);
    }
  }

  /** Two calls of {@link #addPair} in one loop, which halves the overhead. */
  public static void addPairs(
      float[] target,
      float factor,
      float[] a,
      float[] b,
      float other,
      float[] c,
      float[] d,
      int length) {
    for (int i = 0; i < length; i++) {
      target[i] = target[i] + factor * (a[i] + b[i]) + other * (c[i] + d[i]);
    }
  }

  /** The sum of five rows, in an order on which both kernels agree. */
  public static void sum(
      float[] a, float[] b, float[] c, float[] d, float[] e, float[] target, int length) {
    for (int i = 0; i < length; i++) {
      target[i] = a[i] + (b[i] + c[i]) + (d[i] + e[i]);
    }
  }

  public static void addProducts(float[] target, float[] first, float[] second, int length) {
    for (int i = 0; i < length; i++) {
      target[i] += first[i] * second[i];
    }
  }

  public static void multiply(float[] target, float[] factors, int length) {
    for (int i = 0; i < length; i++) {
      target[i] *= factors[i];
    }
  }

  public static void divide(float[] target, float[] divisors, int length) {
    for (int i = 0; i < length; i++) {
      target[i] /= divisors[i];
    }
  }

  public static void takeRoots(float[] target, int length) {
    for (int i = 0; i < length; i++) {
      target[i] = (float) Math.sqrt(target[i]);
    }
  }

  public static void clamp(float[] target, float lowest, float highest, int length) {
    for (int i = 0; i < length; i++) {
      target[i] = Math.max(lowest, Math.min(highest, target[i]));
    }
  }
}
