package psdenoise.method;

import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.VarianceLaw;

/** The noise that the stages assume: the model's, scaled by the strength option. */
public final class AssumedNoise {
  public final Correlation correlation;

  /** The factor on the noise's standard deviation. */
  public final double strength;

  /** Whether {@link FieldName#NOISE_FACTOR} gives each place a variance of its own. */
  public final boolean uneven;

  public AssumedNoise(Correlation correlation, double strength, boolean uneven) {
    this.correlation = correlation;
    this.strength = strength;
    this.uneven = uneven;
  }

  /** Adds what a pass must declare to call {@link #in}. */
  public Pass usedBy(Pass pass) {
    return LocalNoise.declaredIn(pass, uneven);
  }

  public LocalNoise in(Workspace work) {
    return new LocalNoise(lawIn(work), uneven, work);
  }

  public VarianceLaw lawIn(Workspace work) {
    return work.units().law().times(strength * strength);
  }
}
