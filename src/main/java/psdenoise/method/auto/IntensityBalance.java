package psdenoise.method.auto;

import java.util.List;
import psdenoise.engine.filter.TentWindow;
import psdenoise.engine.volume.WorkingUnits;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.LocalMeans;
import psdenoise.method.LocalNoise;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/**
 * Gives back the intensity that smoothing has lost.
 *
 * <p>Adaptive weights are not symmetric: a dim spot takes in more of its surroundings than they
 * take of it, which costs up to 3% of the light at a few photons. What a wide window has lost goes
 * back to its samples in proportion to their rough standard error, so mostly to where it was lost.
 */
final class IntensityBalance implements Stage {
  private static final FieldName LOST = new FieldName("lost intensity");
  private static final FieldName ERROR = new FieldName("rough standard error");

  private final TentWindow window;
  private final AssumedNoise noise;

  IntensityBalance(TentWindow window, AssumedNoise noise) {
    this.window = window;
    this.noise = noise;
  }

  @Override
  public List<Pass> passes() {
    return new LocalMeans(window, LOST, ERROR)
        .between(
            noise
                .usedBy(Pass.pointwise(this::measure))
                .reads(
                    FieldName.VALUES, FieldName.PRESENCE, FieldName.ESTIMATE, FieldName.WEIGHT_SUM)
                .creates(LOST, ERROR),
            noise
                .usedBy(Pass.pointwise(this::repay))
                .reads(LOST, ERROR, FieldName.WEIGHT_SUM)
                .updates(FieldName.ESTIMATE));
  }

  private void measure(Workspace work) {
    WorkingUnits units = work.units();
    LocalNoise local = noise.in(work);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] values = work.read(FieldName.VALUES);
    float[] estimate = work.read(FieldName.ESTIMATE);
    float[] weightSum = work.read(FieldName.WEIGHT_SUM);
    float[] lost = work.write(LOST);
    float[] error = work.write(ERROR);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                if (presence[i] != 0) {
                  lost[i] = values[i] - units.withinData(estimate[i]);
                  error[i] = roughError(local.variance(i, estimate[i]), weightSum[i]);
                }
              }
            });
  }

  private void repay(Workspace work) {
    WorkingUnits units = work.units();
    LocalNoise local = noise.in(work);
    float[] lost = work.read(LOST);
    float[] error = work.read(ERROR);
    float[] weightSum = work.read(FieldName.WEIGHT_SUM);
    float[] estimate = work.write(FieldName.ESTIMATE);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                if (weightSum[i] > 0) {
                  // A loss of more than one standard error is only the rounding error of a far
                  // brighter area nearby.
                  float errors =
                      Math.max(-1, Math.min(1, lost[i] / Math.max(error[i], Float.MIN_NORMAL)));
                  estimate[i] =
                      units.withinData(
                          units.withinData(estimate[i])
                              + errors * roughError(local.variance(i, estimate[i]), weightSum[i]));
                }
              }
            });
  }

  private static float roughError(double variance, float weightSum) {
    return (float) Math.sqrt(variance / weightSum);
  }
}
