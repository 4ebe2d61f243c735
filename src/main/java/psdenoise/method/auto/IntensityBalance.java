package psdenoise.method.auto;

import psdenoise.engine.block.Block;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.filter.TentWindow;
import psdenoise.engine.volume.Observations;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.engine.volume.WorkingUnits;
import psdenoise.method.Fit;

/**
 * Gives back the intensity that smoothing has lost.
 *
 * <p>Adaptive weights are not symmetric: a dim spot takes in more of its surroundings than they
 * take of it, which costs up to 3% of the light at a few photons. What a wide window has lost goes
 * back to its samples in proportion to their rough standard error, so mostly to where it was lost.
 */
final class IntensityBalance {
  private final Observations observations;
  private final VarianceLaw law;
  private final Fit fit;

  IntensityBalance(Observations observations, VarianceLaw law, Fit fit) {
    this.observations = observations;
    this.law = law;
    this.fit = fit;
  }

  void restore(FieldStore store, TentWindow window) {
    try (Field lost = store.newField(0);
        Field error = store.newField(0)) {
      store.pointwise(block -> measure(block, block.update(lost), block.update(error)));
      window.apply(store, lost, error);
      store.pointwise(block -> repay(block, block.read(lost), block.read(error)));
    }
  }

  private void measure(Block block, float[] lost, float[] error) {
    float[] presence = block.read(observations.presence);
    float[] values = block.read(observations.values);
    float[] estimate = block.read(fit.estimate);
    float[] weightSum = block.read(fit.weightSum);
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            if (presence[i] != 0) {
              lost[i] = values[i] - observations.units.withinData(estimate[i]);
              error[i] = roughError(estimate[i], weightSum[i]);
            }
          }
        });
  }

  private void repay(Block block, float[] lost, float[] error) {
    WorkingUnits units = observations.units;
    float[] weightSum = block.read(fit.weightSum);
    float[] estimate = block.update(fit.estimate);
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            if (weightSum[i] > 0) {
              // More than one standard error is no such loss, but the rounding of a far brighter
              // area.
              float errors =
                  Math.max(-1, Math.min(1, lost[i] / Math.max(error[i], Float.MIN_NORMAL)));
              estimate[i] =
                  units.withinData(
                      units.withinData(estimate[i])
                          + errors * roughError(estimate[i], weightSum[i]));
            }
          }
        });
  }

  private float roughError(float estimate, float weightSum) {
    return (float) Math.sqrt(law.variance(estimate) / weightSum);
  }
}
