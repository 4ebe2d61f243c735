package psdenoise.method.auto;

import java.util.List;
import psdenoise.engine.filter.Binning;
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
  private static final FieldName LOST = FieldName.onBins("lost intensity");
  private static final FieldName ERROR = FieldName.onBins("rough standard error");

  private final TentWindow window;
  private final AssumedNoise noise;

  IntensityBalance(TentWindow window, AssumedNoise noise) {
    this.window = window;
    this.noise = noise;
  }

  @Override
  public List<Pass> passes() {
    List<Pass> passes =
        new LocalMeans(window, LOST, ERROR)
            .between(
                noise
                    .usedBy(Pass.within(window.binReach(), this::measure))
                    .reads(FieldName.VALUES, FieldName.ESTIMATE, FieldName.WEIGHT_SUM)
                    .creates(LOST, ERROR),
                Pass.onBins(new int[0], IntensityBalance::divide).reads(ERROR).updates(LOST));
    passes.add(
        noise
            .usedBy(Pass.pointwise(this::repay))
            .reads(LOST, FieldName.WEIGHT_SUM)
            .updates(FieldName.ESTIMATE));
    return passes;
  }

  private void measure(Workspace work) {
    WorkingUnits units = work.units();
    LocalNoise local = noise.in(work);
    float[] values = work.read(FieldName.VALUES);
    float[] estimate = work.read(FieldName.ESTIMATE);
    float[] weightSum = work.read(FieldName.WEIGHT_SUM);
    new Binning(work.block())
        .average(
            (row, sums) -> {
              float[] lost = sums[0];
              float[] error = sums[1];
              for (int x = 0; x < row.length(); x++) {
                int i = row.start() + x;
                if (weightSum[i] > 0) {
                  lost[x] += values[i] - units.withinData(estimate[i]);
                  error[x] += roughError(local.variance(i, estimate[i]), weightSum[i]);
                }
              }
            },
            work.write(LOST),
            work.write(ERROR));
  }

  /**
   * Expresses the loss in standard errors, clamped to ±1: more is only the rounding error of a far
   * brighter area nearby.
   */
  private static void divide(Workspace work) {
    float[] lost = work.write(LOST);
    float[] error = work.read(ERROR);
    for (int bin = 0; bin < work.block().grid().size(); bin++) {
      lost[bin] = Math.max(-1, Math.min(1, lost[bin] / Math.max(error[bin], Float.MIN_NORMAL)));
    }
  }

  private void repay(Workspace work) {
    WorkingUnits units = work.units();
    LocalNoise local = noise.in(work);
    float[] weightSum = work.read(FieldName.WEIGHT_SUM);
    float[] estimate = work.write(FieldName.ESTIMATE);
    new Binning(work.block())
        .interpolate(
            work.read(LOST),
            (row, errors) -> {
              for (int x = 0; x < row.length(); x++) {
                int i = row.start() + x;
                if (weightSum[i] > 0) {
                  float error = roughError(local.variance(i, estimate[i]), weightSum[i]);
                  estimate[i] = units.withinData(units.withinData(estimate[i]) + errors[x] * error);
                }
              }
            });
  }

  private static float roughError(float variance, float weightSum) {
    return (float) Math.sqrt(variance / weightSum);
  }
}
