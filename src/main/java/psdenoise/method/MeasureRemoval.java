package psdenoise.method;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import psdenoise.check.Numbers;
import psdenoise.engine.volume.WorkingUnits;
import psdenoise.family.Family;

/** Sums up, over a sample of the pixels, how strong the noise was and how much was removed. */
public final class MeasureRemoval implements Stage {
  private static final String SAMPLES = "measured samples";
  private static final String VARIANCE = "variance of the noise in the image's units";
  private static final String REMOVED = "share of it that was removed";

  /** The distance between sampled pixels: a prime, so that they fall in all columns. */
  private static final int STEP = 13;

  /** The most that one pixel adds, in variances. A hot pixel would outweigh thousands of others. */
  private static final double MOST_REMOVED = 25;

  private final boolean uneven;

  MeasureRemoval(boolean uneven) {
    this.uneven = uneven;
  }

  /**
   * The strength of the noise and the share removed, in a sentence; empty if no pixel took part.
   */
  static Optional<String> summary(Tallies tallies, Family family) {
    if (tallies.get(SAMPLES) == 0) {
      return Optional.empty();
    }
    double gain = family.parameter("gain").orElse(Double.NaN);
    String dependence =
        gain > 0
            ? ", with " + Numbers.rounded(gain, 3) + " grey levels for a photon"
            : gain == 0 ? ", and was taken not to rise with the intensity" : "";
    return Optional.of(
        String.format(
            "The noise had a standard deviation of %s%s. What was removed has %s%% of its"
                + " variance.",
            Numbers.rounded(deviation(tallies).getAsDouble(), 2),
            dependence,
            Math.round(100 * removedShare(tallies).getAsDouble())));
  }

  /** The noise's standard deviation in the image's units; empty if no pixel took part. */
  public static OptionalDouble deviation(Tallies tallies) {
    return ifNumber(Math.sqrt(tallies.get(VARIANCE) / tallies.get(SAMPLES)));
  }

  /** The variance of what was removed over that of the noise; empty if no pixel took part. */
  public static OptionalDouble removedShare(Tallies tallies) {
    return ifNumber(tallies.get(REMOVED) / tallies.get(SAMPLES));
  }

  private static OptionalDouble ifNumber(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  @Override
  public List<Pass> passes() {
    return Collections.singletonList(
        LocalNoise.declaredIn(Pass.pointwise(this::measure), uneven)
            .reads(FieldName.VALUES, FieldName.PRESENCE, FieldName.ESTIMATE)
            .work(Pass.LOOP_WORK / STEP));
  }

  private void measure(Workspace work) {
    WorkingUnits units = work.units();
    LocalNoise local = new LocalNoise(units.law(), uneven, work);
    float[] values = work.read(FieldName.VALUES);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] estimate = work.read(FieldName.ESTIMATE);
    double samples = 0;
    double inImage = 0;
    double removed = 0;
    for (int i = 0; i < work.block().grid().size(); i += STEP) {
      double variance = Residual.variance(units, local, i, estimate[i]);
      double deviation =
          units.toImage(estimate[i] + Math.sqrt(variance)) - units.toImage(estimate[i]);
      double difference = values[i] - estimate[i];
      if (presence[i] != 0 && variance > 0 && Double.isFinite(deviation)) {
        samples++;
        inImage += deviation * deviation;
        removed += Math.min(MOST_REMOVED, difference * difference / variance);
      }
    }
    work.tallies().add(SAMPLES, samples);
    work.tallies().add(VARIANCE, inImage);
    work.tallies().add(REMOVED, removed);
  }
}
