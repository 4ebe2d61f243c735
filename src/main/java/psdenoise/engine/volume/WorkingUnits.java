package psdenoise.engine.volume;

import java.util.Optional;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.family.Families;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;

/**
 * The map from a volume's values to the engine's floats, (T(y) − centre) / scale, chosen so that
 * neither a large offset nor very large or small values cost digits.
 */
public final class WorkingUnits {
  /** The largest range of values, in σ, whose squares times a weight sum still fit a float. */
  private static final double WIDEST_SPAN = 1e13;

  /**
   * The largest offset, in σ, that is left in. It costs no digits, and zeros then stay exactly 0.
   */
  private static final double HARMLESS_OFFSET = 16;

  private final Family family;
  private final Likelihood likelihood;
  private final double centre;
  private final double scale;
  private final VarianceLaw law;
  private final double mean;
  private final float lowest;
  private final float highest;

  /** With a {@code noise} law of T(y) the volume is treated as Gaussian, whatever the family. */
  public WorkingUnits(ValueStatistics statistics, Family family, Optional<VarianceLaw> noise) {
    this.family = family;
    likelihood = noise.isPresent() ? Likelihood.GAUSSIAN : Families.likelihood(family);
    mean = statistics.mean;
    double bottom = statistics.isEmpty() ? 0 : family.statistic(statistics.lowest);
    double top = statistics.isEmpty() ? 0 : family.statistic(statistics.highest);
    double middle =
        noise.isPresent() && !statistics.isEmpty() ? family.statistic(statistics.median) : 0;
    scale =
        noise.isPresent()
            ? noise.get().direction() * Math.sqrt(noise.get().variance(middle))
            : likelihood == Likelihood.EXPONENTIAL && top > 0 ? top : 1;
    centre = Math.abs(middle) > HARMLESS_OFFSET * Math.abs(scale) ? middle : 0;
    if (noise.isPresent() && (top - bottom) / Math.abs(scale) > WIDEST_SPAN) {
      throw new BadInputException(
          String.format(
              "The values from %s to %s span more than 1e13 times the noise of %s; set extreme"
                  + " pixels to NaN or give a larger sigma.",
              Numbers.brief(statistics.lowest),
              Numbers.brief(statistics.highest),
              Numbers.brief(Math.abs(scale))));
    }
    law =
        noise
            .map(given -> given.slope() == 0 ? VarianceLaw.UNIT : given.inUnits(centre, scale))
            .orElse(VarianceLaw.UNIT);
    lowest = (float) (((scale < 0 ? top : bottom) - centre) / scale);
    highest = (float) (((scale < 0 ? bottom : top) - centre) / scale);
  }

  public Likelihood likelihood() {
    return likelihood;
  }

  /** The noise of Gaussian working values. */
  public VarianceLaw law() {
    return law;
  }

  /** The value of an estimate that the likelihood's divergence compares. */
  public float level(float estimate) {
    return law.slope() == 0 ? estimate : law.stabilised(estimate);
  }

  /** The factor on the likelihood's divergence. */
  public double precision() {
    return likelihood == Likelihood.GAUSSIAN ? 1 : Families.precision(family);
  }

  /** The mean of the volume's values, as they are in the image. */
  public double mean() {
    return mean;
  }

  public float highest() {
    return highest;
  }

  public float lowest() {
    return lowest;
  }

  /** The working value of a difference in T(y). */
  public double fromDifference(double difference) {
    return difference / scale;
  }

  /** The working value of T(y). */
  public double fromStatistic(double statistic) {
    return (statistic - centre) / scale;
  }

  /** A missing sample, NaN, becomes 0. */
  void fromImage(double[] samples, float[] working) {
    for (int i = 0; i < samples.length; i++) {
      working[i] =
          Double.isNaN(samples[i]) ? 0 : (float) fromStatistic(family.statistic(samples[i]));
    }
  }

  /** Converts working values to the image's units, in place. */
  void toImage(float[] working) {
    for (int i = 0; i < working.length; i++) {
      working[i] = (float) toImage(working[i]);
    }
  }

  public double toImage(double working) {
    return family.inverseStatistic(working * scale + centre);
  }
}
