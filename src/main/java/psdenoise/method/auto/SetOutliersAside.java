package psdenoise.method.auto;

import java.util.Collections;
import java.util.List;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.LocalNoise;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;
import psdenoise.noise.sample.OutlierRule;

/**
 * Replaces hot and dead pixels by the median around them, so that they do not spoil their
 * neighbours. If the noise has long tails it also pulls in lesser outliers, which the weights would
 * keep as if they were structure.
 */
final class SetOutliersAside implements Stage {
  /** How far each hot pixel lay above its surroundings; 0 for all others. */
  static final FieldName HOT_EXCESS = new FieldName("excess of hot pixels");

  /** What was taken from each lesser outlier. */
  private static final FieldName PULLED = new FieldName("excess of lesser outliers");

  /** Undoes the pull on lesser outliers, so that the intensity balance keeps their light. */
  static final Stage RETURN_LIGHT =
      Stage.of(
          Pass.pointwise(SetOutliersAside::returnLight).reads(PULLED).updates(FieldName.VALUES));

  /** Distance from its surroundings, in σ, to which a lesser outlier is pulled in. */
  private static final float PULLED_TO = 1.5f;

  private final Grid grid;
  private final int[] axes;
  private final AssumedNoise noise;
  private final float shareOfNeighbour;
  private final boolean longTails;

  SetOutliersAside(
      Grid grid, int[] planeAxes, float shareOfNeighbour, AssumedNoise noise, boolean longTails) {
    this.shareOfNeighbour = shareOfNeighbour;
    this.grid = grid;
    this.axes = planeAxes;
    this.noise = noise;
    this.longTails = longTails;
  }

  @Override
  public List<Pass> passes() {
    int[] reach = grid.perAxis(axis -> axis == axes[0] || axis == axes[1] ? OutlierRule.REACH : 0);
    return Collections.singletonList(
        noise
            .usedBy(Pass.within(reach, this::correct))
            .reads(FieldName.PRESENCE)
            .updates(FieldName.VALUES)
            .creates(HOT_EXCESS, PULLED)
            .scratch(1)
            .work(10 * Pass.LOOP_WORK));
  }

  private void correct(Workspace work) {
    Block block = work.block();
    // What is an outlier does not depend on the user's strength.
    VarianceLaw law = work.units().law();
    LocalNoise local = noise.in(work);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] values = work.write(FieldName.VALUES);
    float[] excess = work.write(HOT_EXCESS);
    float[] pulled = work.write(PULLED);
    float[] levels = block.scratch();
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            levels[i] = presence[i] == 0 ? Float.NaN : law.stabilised(values[i]);
          }
        });
    block.forRanges(
        (from, to) -> {
          OutlierRule rule = new OutlierRule(block.grid(), axes, levels, shareOfNeighbour);
          for (int i = from; i < to; i++) {
            float sigma = (float) Math.sqrt(local.factor(i));
            float score = rule.score(i, sigma);
            if (Math.abs(score) > OutlierRule.HOT) {
              float replacement = law.unstabilised(rule.level());
              excess[i] = Math.max(0, values[i] - replacement);
              values[i] = replacement;
            } else if (score != 0 && longTails) {
              pulled[i] =
                  values[i]
                      - law.unstabilised(rule.level() + Math.signum(score) * PULLED_TO * sigma);
              values[i] -= pulled[i];
            }
          }
        });
  }

  private static void returnLight(Workspace work) {
    float[] pulled = work.read(PULLED);
    float[] values = work.write(FieldName.VALUES);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                values[i] += pulled[i];
              }
            });
  }
}
