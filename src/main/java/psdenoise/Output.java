package psdenoise;

/** The images that a run can make. */
public enum Output {
  /** See {@link Result#estimate()}. */
  ESTIMATE,
  /** See {@link Result#weightSum()}. */
  WEIGHT_SUM,
  /** See {@link Result#bandwidthMap()}. */
  BANDWIDTH,
  /** See {@link Result#uncertainty()}. */
  UNCERTAINTY,
  /** See {@link Result#residual()}. */
  RESIDUAL
}
