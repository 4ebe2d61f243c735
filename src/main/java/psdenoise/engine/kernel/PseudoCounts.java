package psdenoise.engine.kernel;

import psdenoise.family.Likelihood;

/**
 * Pseudo-counts, added to the sums in units of 1 / N before they are divided. They keep an estimate
 * off 0 and 1, where the divergence is infinite.
 */
public enum PseudoCounts {
  NONE(0, 0),
  POISSON(0.1f, 0),
  BERNOULLI(0.1f, 0.2f);

  private final float value;
  private final float weight;

  PseudoCounts(float value, float weight) {
    this.value = value;
    this.weight = weight;
  }

  public static PseudoCounts of(Likelihood likelihood) {
    return likelihood == Likelihood.POISSON
        ? POISSON
        : likelihood == Likelihood.BERNOULLI ? BERNOULLI : NONE;
  }

  void add(float[] weightSum, float[] valueSum, int from, int to) {
    if (this == NONE) {
      return;
    }
    for (int i = from; i < to; i++) {
      float inverse = 1 / weightSum[i];
      valueSum[i] += value * inverse;
      weightSum[i] += weight * inverse;
    }
  }
}
