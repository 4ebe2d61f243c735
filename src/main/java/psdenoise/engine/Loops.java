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
   * <p>In this order no operation after the first rounds. So the result is exactly 4 · clamp(1 − s,
   * 0, 0.75), as the vector kernel computes it, and exactly 0 however large s is.
   */
  static float tripleAdaptation(float penalty) {
    float rest = 1 - penalty;
    float excess = rest + Math.abs(rest) - 1.5f;
    return excess - Math.abs(excess) + 3;
  }

  /** Turns the neighbours' levels into penalties. */
  static void squaredDifferences(float[] strength, float[] own, float[] other, int n) {
    for (int i = 0; i < n; i++) {
      float difference = own[i] - other[i];
      other[i] = strength[i] * difference * difference;
    }
  }

  /** The commonest case in one pass: turns the neighbours' levels into their weights. */
  static void squaredToWeights(
      float[] strength, float[] own, float[] other, float location, int n) {
    float third = location / 3;
    for (int i = 0; i < n; i++) {
      float difference = own[i] - other[i];
      other[i] = third * tripleAdaptation(strength[i] * difference * difference);
    }
  }

  /** Turns penalties into weights. */
  static void toWeights(float[] penalty, float location, int n) {
    float third = location / 3;
    for (int i = 0; i < n; i++) {
      penalty[i] = third * tripleAdaptation(penalty[i]);
    }
  }

  /** The same, with 0 wherever the neighbour does not exist. */
  static void toWeights(float[] penalty, float location, float[] presence, int n) {
    float third = location / 3;
    for (int i = 0; i < n; i++) {
      penalty[i] = third * tripleAdaptation(penalty[i]) * presence[i];
    }
  }

  /** Adds two offsets at once, which halves the traffic to the sums. */
  static void accumulate(
      float[] firstWeights,
      float[] firstValues,
      float[] secondWeights,
      float[] secondValues,
      float[] weightSum,
      float[] valueSum,
      int n) {
    for (int i = 0; i < n; i++) {
      weightSum[i] = weightSum[i] + firstWeights[i] + secondWeights[i];
      valueSum[i] =
          valueSum[i] + firstWeights[i] * firstValues[i] + secondWeights[i] * secondValues[i];
    }
  }

  /**
   * The difference of two numbers that are each held as the sum of two floats, in place of the
   * other's high part.
   */
  static void splitDifferences(
      float[] ownHigh, float[] ownLow, float[] otherHigh, float[] otherLow, int n) {
    for (int i = 0; i < n; i++) {
      otherHigh[i] = (ownHigh[i] - otherHigh[i]) + (ownLow[i] - otherLow[i]);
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

  /** Turns C(b) into strength · KL(a, b), in place. */
  static void divergences(
      float[] strength,
      float[] mean,
      float[] ownNatural,
      float[] ownCumulant,
      float[] otherCumulant,
      float[] penalty,
      int n) {
    for (int i = 0; i < n; i++) {
      penalty[i] =
          strength[i]
              * (mean[i] * (ownNatural[i] - penalty[i]) - (ownCumulant[i] - otherCumulant[i]));
    }
  }

  static void multiply(float[] target, float[] factor, int n) {
    for (int i = 0; i < n; i++) {
      target[i] *= factor[i];
    }
  }

  static void add(float[] target, float[] second, float[] third, int n) {
    for (int i = 0; i < n; i++) {
      target[i] += second[i] + third[i];
    }
  }

  /** A maximum by {@code abs} would round, so this one loop relies on a newer JIT to be fast. */
  static void maximum(float[] target, float[] second, float[] third, int n) {
    for (int i = 0; i < n; i++) {
      target[i] = Math.max(target[i], Math.max(second[i], third[i]));
    }
  }
}
