package psdenoise.method.auto;

import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.method.Workspace;

/** The noise that the stages reckon with: the model's, times the user's strength. */
final class AssumedNoise {
  final Correlation correlation;

  /** The factor on the noise's standard deviation. */
  final double strength;

  AssumedNoise(Correlation correlation, double strength) {
    this.correlation = correlation;
    this.strength = strength;
  }

  /** The variance of a block's working values. */
  VarianceLaw lawIn(Workspace work) {
    return work.units().law().times(strength * strength);
  }
}
