package psdenoise.method.auto;

import psdenoise.engine.block.Block;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.filter.TentWindow;
import psdenoise.engine.volume.VarianceLaw;

/**
 * Decides, for each sample, how much of a candidate to take in place of the current estimate.
 *
 * <p>With d = candidate − current, the squared error of current + α d is least at α = Σ d (truth −
 * current) / Σ d², summed over a window. By Stein's lemma the data can stand in for the truth once
 * the covariance of d with the noise is taken off, and the {@link Twin} measures that.
 */
final class RiskBlend {
  private final FieldStore store;
  private final Twin samples;
  private final Field presence;
  private final VarianceLaw law;

  RiskBlend(FieldStore store, Twin samples, Field presence, VarianceLaw law) {
    this.store = store;
    this.samples = samples;
    this.presence = presence;
    this.law = law;
  }

  /**
   * The share α of the candidate, from 0 to 1.
   *
   * @param benefitOfDoubt added to α, in standard errors of α under white noise
   * @param mistrust a factor on how strongly the candidate is found to follow the noise
   */
  Field share(
      Twin current, Twin candidate, TentWindow window, double benefitOfDoubt, double mistrust) {
    Field share = store.newField(0);
    try (Field change = store.newField(0);
        Field spread = store.newField(0)) {
      store.pointwise(
          block ->
              terms(
                  block,
                  current,
                  candidate,
                  (float) mistrust,
                  block.update(share),
                  block.update(change),
                  block.update(spread)));
      window.apply(store, share, change, spread);
      double doubt = benefitOfDoubt * Math.sqrt(2 / window.samples());
      store.pointwise(
          block -> {
            float[] alpha = block.update(share);
            float[] changes = block.read(change);
            float[] spreads = block.read(spread);
            block.forRanges(
                (from, to) -> {
                  for (int i = from; i < to; i++) {
                    double best = (alpha[i] + doubt * Math.sqrt(Math.abs(spreads[i]))) / changes[i];
                    // NaN, where the two do not differ, counts as 1.
                    alpha[i] = best < 0 ? 0 : best < 1 ? (float) best : 1;
                  }
                });
          });
    }
    return share;
  }

  /** Moves {@code target} towards {@code goal} by each sample's share. */
  static void mix(Block block, float[] target, float[] goal, float[] share) {
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            target[i] += share[i] * (goal[i] - target[i]);
          }
        });
  }

  private void terms(
      Block block,
      Twin current,
      Twin candidate,
      float mistrust,
      float[] gain,
      float[] change,
      float[] spread) {
    float[] exists = block.read(presence);
    float[] y = block.read(samples.data());
    float[] yNudged = block.read(samples.nudged());
    float[] old = block.read(current.data());
    float[] oldNudged = block.read(current.nudged());
    float[] fresh = block.read(candidate.data());
    float[] freshNudged = block.read(candidate.nudged());
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            float d = exists[i] * (fresh[i] - old[i]);
            float response = mistrust * (freshNudged[i] - fresh[i]) - (oldNudged[i] - old[i]);
            gain[i] =
                d * (y[i] - old[i])
                    - exists[i] * (yNudged[i] - y[i]) * response / (Twin.NUDGE * Twin.NUDGE);
            change[i] = d * d;
            spread[i] = d * d * (float) law.variance(old[i]);
          }
        });
  }
}
