package psdenoise.method;

import java.util.Arrays;
import psdenoise.engine.filter.Row;
import psdenoise.engine.filter.RowLoops;
import psdenoise.engine.volume.FloatLaw;
import psdenoise.engine.volume.VarianceLaw;

/** The variance of the noise at each sample of a block, in working units. */
public final class LocalNoise {
  private final VarianceLaw law;
  private final FloatLaw inFloats;

  /** Each sample's factor on the variance, or null if that depends on the intensity alone. */
  private final float[] factors;

  /** With {@code uneven}, the pass must be one that {@link #declaredIn} has returned. */
  public LocalNoise(VarianceLaw law, boolean uneven, Workspace work) {
    this.law = law;
    inFloats = law.inFloats();
    factors = uneven ? work.read(FieldName.NOISE_FACTOR) : null;
  }

  public static Pass declaredIn(Pass pass, boolean uneven) {
    return uneven ? pass.reads(FieldName.NOISE_FACTOR) : pass;
  }

  /** The variance as a function of the intensity. */
  public VarianceLaw law() {
    return law;
  }

  /** The factor on that variance at a sample's place. */
  public float factor(int sample) {
    return factors == null ? 1 : factors[sample];
  }

  public float variance(int sample, float level) {
    return inFloats.variance(level) * factor(sample);
  }

  /** The variances of a row with these levels, in one of its spare arrays. */
  public float[] variances(Row row, float[] levels) {
    float[] variances = row.spare();
    inFloats.variances(levels, variances, row.length());
    if (factors != null) {
      RowLoops.multiply(variances, row.copy(factors), row.length());
    }
    return variances;
  }

  /** The factors of a row, in one of its spare arrays. */
  public float[] factors(Row row) {
    if (factors != null) {
      return row.copy(factors);
    }
    float[] ones = row.spare();
    Arrays.fill(ones, 0, row.length(), 1);
    return ones;
  }

  public double variance(int sample, double level) {
    return law.variance(level) * factor(sample);
  }
}
