package psdenoise.engine.kernel;

import psdenoise.engine.filter.RowLoops;

/**
 * The inner loops, in a form that the JIT vectorises by itself: a small body, one index for all
 * arrays, no branch, and {@code abs} in place of {@code min} and {@code max}.
 *
 * <p>{@link #addSquared} is about the largest body that Java 17 takes. A larger one runs, without
 * any sign, ten times slower.
 */
final class PortableLoops {
  private PortableLoops() {}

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

  /** Adds one offset under the Gaussian penalty, the commonest case, in a single pass. */
  static void addSquared(
      float[] strength,
      float[] own,
      float[] other,
      float[] values,
      float location,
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

  /** Adds one offset, given its penalties. */
  static void addPenalised(
      float[] penalty, float[] values, float location, float[] weightSum, float[] valueSum, int n) {
    float third = location / 3;
    for (int i = 0; i < n; i++) {
      float weight = third * tripleAdaptation(penalty[i]);
      weightSum[i] += weight;
      valueSum[i] += weight * values[i];
    }
  }

  /** Adds one offset, given its penalties, with no weight where the neighbour does not exist. */
  static void addPenalised(
      float[] penalty,
      float[] presence,
      float[] values,
      float location,
      float[] weightSum,
      float[] valueSum,
      int n) {
    float third = location / 3;
    for (int i = 0; i < n; i++) {
      float weight = third * tripleAdaptation(penalty[i]) * presence[i];
      weightSum[i] += weight;
      valueSum[i] += weight * values[i];
    }
  }

  /** Adds one offset, given the results of {@link #toAdaptations}. */
  static void addAdapted(
      float[] adaptation,
      float[] presence,
      float[] values,
      float location,
      float[] weightSum,
      float[] valueSum,
      int n) {
    float third = location / 3;
    for (int i = 0; i < n; i++) {
      float weight = third * adaptation[i] * presence[i];
      weightSum[i] += weight;
      valueSum[i] += weight * values[i];
    }
  }

  static void squaredDifferences(
      float[] strength, float[] own, float[] other, float[] penalty, int n) {
    for (int i = 0; i < n; i++) {
      float difference = own[i] - other[i];
      penalty[i] = strength[i] * difference * difference;
    }
  }

  /** The difference of two numbers that are each held as the sum of two floats. */
  static void splitDifferences(
      float[] ownHigh,
      float[] otherHigh,
      float[] ownLow,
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

  /** strength · KL(a, b). */
  static void divergences(
      float[] strength,
      float[] mean,
      float[] ownNatural,
      float[] otherNatural,
      float[] ownCumulant,
      float[] otherCumulant,
      float[] penalty,
      int n) {
    for (int i = 0; i < n; i++) {
      penalty[i] =
          strength[i]
              * (mean[i] * (ownNatural[i] - otherNatural[i]) - (ownCumulant[i] - otherCumulant[i]));
    }
  }

  /** Turns penalties into 3 K_ad, as if there were none where the neighbour does not exist. */
  static void toAdaptations(float[] penalty, float[] presence, int n) {
    for (int i = 0; i < n; i++) {
      penalty[i] = tripleAdaptation(penalty[i] * presence[i]);
    }
  }

  /**
   * Keeps the least of three adaptations, which is that of the largest penalty. A maximum of
   * penalties by {@code abs} would round, but adaptations are multiples of 2⁻²² up to 3, on which
   * it is exact.
   */
  static void leastAdaptation(float[] target, float[] second, float[] third, int n) {
    for (int i = 0; i < n; i++) {
      target[i] = least(target[i], least(second[i], third[i]));
    }
  }

  /** The Gaussian penalties, and 0 where the neighbour does not exist. */
  static void squaredDifferences(
      float[] strength, float[] own, float[] other, float[] presence, float[] penalty, int n) {
    for (int i = 0; i < n; i++) {
      float difference = (own[i] - other[i]) * presence[i];
      penalty[i] = strength[i] * difference * difference;
    }
  }

  /** The sum of an odd number of arrays. Three or five, as in default patches, take one pass. */
  static void sum(float[][] sources, float[] target, int n) {
    if (sources.length == 3) {
      sum(sources[0], sources[1], sources[2], target, n);
      return;
    }
    RowLoops.sum(sources[0], sources[1], sources[2], sources[3], sources[4], target, n);
    for (int k = 5; k < sources.length; k += 2) {
      sum(target, sources[k], sources[k + 1], target, n);
    }
  }

  private static void sum(float[] a, float[] b, float[] c, float[] target, int n) {
    for (int i = 0; i < n; i++) {
      target[i] = a[i] + (b[i] + c[i]);
    }
  }

  private static float least(float a, float b) {
    float excess = a - b;
    return a - 0.5f * (excess + Math.abs(excess));
  }
}
