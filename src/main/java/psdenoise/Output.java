package psdenoise;

import java.util.Set;
import java.util.stream.Collectors;
import psdenoise.method.FieldName;

/** The images that a run can make. */
public enum Output {
  /** See {@link Result#estimate()}. */
  ESTIMATE(FieldName.ESTIMATE, Float.NaN),
  /** See {@link Result#weightSum()}. */
  WEIGHT_SUM(FieldName.WEIGHT_SUM, 0),
  /** See {@link Result#bandwidthMap()}. */
  BANDWIDTH(FieldName.BANDWIDTH, 0),
  /** See {@link Result#uncertainty()}. */
  UNCERTAINTY(FieldName.STANDARD_ERROR, Float.NaN),
  /** See {@link Result#residual()}. */
  RESIDUAL(FieldName.RESIDUAL, Float.NaN);

  @SuppressWarnings("ImmutableEnumChecker") // A name is immutable.
  final FieldName field;

  /** What a map holds where a sample took no part. The estimate keeps the image's value there. */
  final float absent;

  Output(FieldName field, float absent) {
    this.field = field;
    this.absent = absent;
  }

  static Set<FieldName> fieldsOf(Set<Output> outputs) {
    return outputs.stream().map(output -> output.field).collect(Collectors.toSet());
  }
}
