package psdenoise.method.auto;

import java.util.List;
import java.util.Optional;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.TentWindow;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.LocalMeans;
import psdenoise.method.Pass;
import psdenoise.method.RemovedInSigmas;
import psdenoise.method.Stage;
import psdenoise.method.Tallies;
import psdenoise.method.Workspace;

/** Tests what was removed against the noise that was assumed. */
final class CheckResult implements Stage {
  private static final FieldName WIDE = new FieldName("local mean of what was removed");

  private static final String SAMPLES = "checked samples";
  private static final String POWER = "power of what was removed";
  private static final String WIDE_POWER = "power of its local mean";

  /** Width of a window of 5 × 5 samples, in which removed structure adds up and noise does not. */
  private static final double WINDOW_SIGMA = 1.2;

  private static final int LEAST_SAMPLES = 4000;

  /**
   * Limits on the variance of what was removed, relative to that of the assumed noise. The lower
   * one is generous, as a dense, bright specimen lets only a part of the noise be removed.
   */
  private static final double MOST_POWER = 1.4;

  private static final double LEAST_POWER = 0.2;

  /** Limit on the variance of the local mean of what was removed, relative to that for noise. */
  private static final double MOST_WIDE_POWER = 1.4;

  private final TentWindow window;
  private final double wideNoisePower;
  private final double noisePower;
  private final boolean fullySmoothed;

  /** {@code fullySmoothed} is false if the user has asked for little to be removed. */
  CheckResult(Grid grid, AssumedNoise noise, boolean fullySmoothed) {
    this.fullySmoothed = fullySmoothed;
    noisePower = noise.correlation.variance();
    window = new TentWindow(WINDOW_SIGMA, grid);
    wideNoisePower = window.noisePower(noise.correlation);
  }

  @Override
  public List<Pass> passes() {
    return new LocalMeans(window, WIDE)
        .between(
            Pass.pointwise(work -> work.copy(RemovedInSigmas.FIELD, WIDE))
                .reads(RemovedInSigmas.FIELD)
                .fills(WIDE),
            Pass.pointwise(CheckResult::add)
                .reads(FieldName.PRESENCE, RemovedInSigmas.FIELD, WIDE));
  }

  /** How many samples were checked; 0 if they are too few to tell anything. */
  static double samples(Tallies tallies) {
    return tallies.get(SAMPLES) < LEAST_SAMPLES ? 0 : tallies.get(SAMPLES);
  }

  Optional<String> warning(Tallies tallies) {
    double samples = samples(tallies);
    double power = tallies.get(POWER) / samples / noisePower;
    double widePower = tallies.get(WIDE_POWER) / samples / wideNoisePower;
    if (samples == 0) {
      return Optional.empty();
    }
    if (widePower > MOST_WIDE_POWER) {
      return Optional.of(
          "What was removed holds more than the assumed noise, so detail may be lost; look at the"
              + " residual, and lower the strength or correct any noise values that you gave.");
    }
    if (power > MOST_POWER) {
      return Optional.of(
          "More was removed than the assumed noise explains; look at the residual, and lower the"
              + " strength or correct any noise values that you gave.");
    }
    if (power < LEAST_POWER && fullySmoothed) {
      return Optional.of(
          "Little of the assumed noise could be removed, so the noise may not be what the model"
              + " says; denoise the image before it is enlarged, filtered or compressed, or correct"
              + " any noise values that you gave.");
    }
    return Optional.empty();
  }

  private static void add(Workspace work) {
    float[] presence = work.read(FieldName.PRESENCE);
    float[] removed = work.read(RemovedInSigmas.FIELD);
    float[] wide = work.read(WIDE);
    work.block()
        .forRanges(
            (from, to) -> {
              double samples = 0;
              double power = 0;
              double widePower = 0;
              for (int i = from; i < to; i++) {
                samples += presence[i];
                power += removed[i] * removed[i];
                widePower += presence[i] * wide[i] * wide[i];
              }
              work.tallies().add(SAMPLES, samples);
              work.tallies().add(POWER, power);
              work.tallies().add(WIDE_POWER, widePower);
            });
  }
}
