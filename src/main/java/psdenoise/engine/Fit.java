package psdenoise.engine;

/** The estimate θ and the weight sum N of every sample, in working units. */
public final class Fit {
  public final float[] estimate;
  public final float[] weightSum;

  /** The state before the first step. */
  Fit(Samples samples) {
    estimate = samples.values.clone();
    weightSum = samples.presence.clone();
  }
}
