package psdenoise.method.auto;

import java.util.List;
import psdenoise.engine.filter.Binning;
import psdenoise.engine.filter.Row;
import psdenoise.engine.filter.RowLoops;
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
              int length = row.length();
              float[] levels = row.copy(estimate);
              float[] weights = row.copy(weightSum);
              RowLoops.addScaled(sums[1], 1, roughErrors(row, local, levels, weights), length);
              RowLoops.clamp(levels, units.lowest(), units.highest(), length);
              float[] lost = row.copy(values);
              RowLoops.addScaled(lost, -1, levels, length);
              RowLoops.addProducts(sums[0], lost, toFlags(weights, length), length);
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
              int length = row.length();
              float[] levels = row.copy(estimate);
              float[] weights = row.copy(weightSum);
              float[] rough = roughErrors(row, local, levels, weights);
              RowLoops.clamp(levels, units.lowest(), units.highest(), length);
              RowLoops.addProducts(levels, errors, rough, length);
              RowLoops.clamp(levels, units.lowest(), units.highest(), length);
              for (int x = 0; x < length; x++) {
                if (weights[x] > 0) {
                  estimate[row.start() + x] = levels[x];
                }
              }
            });
  }

  /** The rough standard errors of a row's estimates; 0 where a sample took no part. */
  private static float[] roughErrors(Row row, LocalNoise local, float[] levels, float[] weights) {
    float[] errors = local.variances(row, levels);
    for (int x = 0, length = row.length(); x < length; x++) {
      errors[x] = (float) Math.sqrt(errors[x] * weights[x]) / (weights[x] + Float.MIN_NORMAL);
    }
    return errors;
  }

  /** Turns weight sums into 1, or 0 where a sample took no part. */
  private static float[] toFlags(float[] weights, int length) {
    for (int x = 0; x < length; x++) {
      weights[x] /= weights[x] + Float.MIN_NORMAL;
    }
    return weights;
  }
}
