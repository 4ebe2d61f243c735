package psdenoise.method;

import psdenoise.engine.volume.WorkingUnits;
import psdenoise.family.Likelihood;

/** Makes the image of what was removed, in standard deviations of the noise. */
final class Residual {
  /** Copies the input before all other stages, some of which correct the values in place. */
  static final Stage KEEP_INPUT =
      Stage.of(
          Pass.pointwise(work -> work.copy(FieldName.VALUES, FieldName.RESIDUAL))
              .reads(FieldName.VALUES)
              .fills(FieldName.RESIDUAL));

  private Residual() {}

  /** Turns the kept input into the residual, after all other stages. */
  static Stage subtraction(boolean uneven) {
    return Stage.of(
        LocalNoise.declaredIn(Pass.pointwise(work -> subtract(work, uneven)), uneven)
            .reads(FieldName.ESTIMATE)
            .updates(FieldName.RESIDUAL));
  }

  /** The noise variance of a sample's working value, in any family. */
  static double variance(WorkingUnits units, LocalNoise local, int sample, float estimate) {
    return units.likelihood() == Likelihood.GAUSSIAN
        ? local.variance(sample, estimate)
        : units.likelihood().variance(estimate) / units.precision();
  }

  private static void subtract(Workspace work, boolean uneven) {
    WorkingUnits units = work.units();
    LocalNoise local = new LocalNoise(units.law(), uneven, work);
    // The working values of an inverted image run the other way.
    double sign = Math.signum(units.toImage(1) - units.toImage(0));
    float[] estimate = work.read(FieldName.ESTIMATE);
    float[] residual = work.write(FieldName.RESIDUAL);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                double variance = variance(units, local, i, estimate[i]);
                residual[i] =
                    residual[i] == estimate[i]
                        ? 0
                        : (float) (sign * (residual[i] - estimate[i]) / Math.sqrt(variance));
              }
            });
  }
}
