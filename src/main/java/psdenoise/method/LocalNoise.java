package psdenoise.method;

import psdenoise.engine.volume.VarianceLaw;

/** The variance of the noise at each sample of a block, in working units. */
public final class LocalNoise {
  private final VarianceLaw law;

  /** Null if the variance depends on the intensity alone. */
  private final float[] factors;

  /** With {@code uneven}, the pass must be one that {@link #declaredIn} has returned. */
  public LocalNoise(VarianceLaw law, boolean uneven, Workspace work) {
    this.law = law;
    factors = uneven ? work.read(FieldName.NOISE_FACTOR) : null;
  }

  public static Pass declaredIn(Pass pass, boolean uneven) {
    return uneven ? pass.reads(FieldName.NOISE_FACTOR) : pass;
  }

  /** The part that depends on the intensity. */
  public VarianceLaw law() {
    return law;
  }

  /** The part that depends on the place. */
  public float factor(int sample) {
    return factors == null ? 1 : factors[sample];
  }

  public double variance(int sample, double level) {
    return law.variance(level) * factor(sample);
  }
}
