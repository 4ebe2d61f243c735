package psdenoise.engine;

/**
 * The inner loops, in the one form that the JIT vectorises on every Java version: a small body, one
 * index for all arrays, no branch, and {@code abs} in place of {@code min} and {@code max}.
 */
final class Loops {
  private Loops() {}

  /**
   * 3 K_ad(s), where K_ad(s) = clamp((1 − s) / 0.75, 0, 1).
   *
   * <p>The lower clamp comes first because it is exact: however large s is, the weight is 0.
   */
  static float tripleAdaptation(float penalty) {
    float rest = 1 - penalty;
    float doubled = rest + Math.abs(rest);
    return doubled + 1.5f - Math.abs(doubled - 1.5f);
  }

  static void squaredDifferences(
      float[] strength, float[] own, float[] other, float[] penalty, int n) {
    for (int i = 0; i < n; i++) {
      float difference = own[i] - other[i];
      penalty[i] = strength[i] * difference * difference;
    }
  }

  /** The commonest case in one pass: squared differences, then {@link #accumulate}. */
  static void accumulateSquared(
      float[] strength,
      float[] own,
      float[] other,
      float location,
      float[] values,
      float[] weightSum,
      float[] valueSum,
      int n) {
    float third = location / 3;
    for (int i = 0; i < n; i++) {
      float difference = own[i] - other[i];
      float weight = third * tripleAdaptation(strength[i] * difference * difference);
      weightSum[i] += weight;
      valueSum[i] += weight * values[i];
    }
  }

  static void accumulate(
      float[] penalty, float location, float[] values, float[] weightSum, float[] valueSum, int n) {
    float third = location / 3;
    for (int i = 0; i < n; i++) {
      float weight = third * tripleAdaptation(penalty[i]);
      weightSum[i] += weight;
      valueSum[i] += weight * values[i];
    }
  }

  /** The difference of two numbers that are each held as the sum of two floats. */
  static void splitDifferences(
      float[] ownHigh,
      float[] ownLow,
      float[] otherHigh,
      float[] otherLow,
      float[] difference,
      int n) {
    for (int i = 0; i < n; i++) {
      difference[i] = (ownHigh[i] - otherHigh[i]) + (ownLow[i] - otherLow[i]);
    }
  }

  /** Turns C(a) − C(b) into strength · KL(a, b), in place. */
  static void divergences(
      float[] strength,
      float[] mean,
      float[] ownCumulant,
      float[] otherCumulant,
      float[] penalty,
      int n) {
    for (int i = 0; i < n; i++) {
      penalty[i] = strength[i] * (mean[i] * penalty[i] - (ownCumulant[i] - otherCumulant[i]));
    }
  }

  static void multiply(float[] target, float[] factor, int n) {
    for (int i = 0; i < n; i++) {
      target[i] *= factor[i];
    }
  }

  /** Raises the penalty past the kernel's support wherever the neighbour does not exist. */
  static void penaliseAbsent(float[] penalty, float[] presence, int n) {
    for (int i = 0; i < n; i++) {
      penalty[i] += 2 - 2 * presence[i];
    }
  }

  static void add(float[] target, float[] second, float[] third, int n) {
    for (int i = 0; i < n; i++) {
      target[i] += second[i] + third[i];
    }
  }

  static void maximum(float[] target, float[] second, float[] third, int n) {
    for (int i = 0; i < n; i++) {
      float twice = target[i] + second[i] + Math.abs(target[i] - second[i]);
      float half = 0.5f * twice;
      target[i] = 0.5f * (half + third[i] + Math.abs(half - third[i]));
    }
  }
}
