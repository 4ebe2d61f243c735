package psdenoise.method.auto;

import psdenoise.engine.filter.Correlation;
import psdenoise.method.LocalNoise;
import psdenoise.method.Pass;
import psdenoise.method.Workspace;

/** The noise that the stages reckon with: the model's, times the user's strength. */
final class AssumedNoise {
  final Correlation correlation;

  /** The factor on the noise's standard deviation. */
  final double strength;

  /** Whether {@link MapNoise} gives each place a variance of its own. */
  final boolean uneven;

  AssumedNoise(Correlation correlation, double strength, boolean uneven) {
    this.correlation = correlation;
    this.strength = strength;
    this.uneven = uneven;
  }

  /** Adds what a pass must declare to call {@link #in}. */
  Pass usedBy(Pass pass) {
    return LocalNoise.declaredIn(pass, uneven);
  }

  LocalNoise in(Workspace work) {
    return new LocalNoise(work.units().law().times(strength * strength), uneven, work);
  }
}
