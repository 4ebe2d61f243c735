package psdenoise.method;

import java.util.Collections;
import java.util.List;
import psdenoise.engine.filter.Row;
import psdenoise.engine.filter.RowLoops;

/** Makes what the checks look at: the corrected data less the estimate, over the noise's σ. */
public final class RemovedInSigmas implements Stage {
  /** What was removed, in σ; 0 where a sample is missing. */
  public static final FieldName FIELD = new FieldName("removed in σ");

  /**
   * The limit, in σ, at which values are clipped, as single outliers say nothing about the model.
   */
  private static final float MOST_DEVIATION = 5;

  private final boolean uneven;

  public RemovedInSigmas(boolean uneven) {
    this.uneven = uneven;
  }

  @Override
  public List<Pass> passes() {
    return Collections.singletonList(
        LocalNoise.declaredIn(Pass.pointwise(this::subtract), uneven)
            .reads(FieldName.VALUES, FieldName.PRESENCE, FieldName.ESTIMATE)
            .fills(FIELD));
  }

  /** Divides by the model's own σ, without the strength option. */
  private void subtract(Workspace work) {
    LocalNoise local = new LocalNoise(work.units().law(), uneven, work);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] values = work.read(FieldName.VALUES);
    float[] estimate = work.read(FieldName.ESTIMATE);
    float[] removed = work.write(FIELD);
    Row.forEach(
        work.block(),
        row -> {
          int length = row.length();
          float[] levels = row.copy(estimate);
          float[] deviations = local.variances(row, levels);
          RowLoops.takeRoots(deviations, length);
          float[] differences = row.copy(values);
          RowLoops.addScaled(differences, -1, levels, length);
          RowLoops.divide(differences, deviations, length);
          RowLoops.clamp(differences, -MOST_DEVIATION, MOST_DEVIATION, length);
          RowLoops.multiply(differences, row.copy(presence), length);
          row.store(differences, removed);
        });
  }
}
