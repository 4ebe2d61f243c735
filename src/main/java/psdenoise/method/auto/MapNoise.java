package psdenoise.method.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.filter.Differences;
import psdenoise.engine.filter.TentWindow;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.method.FieldName;
import psdenoise.method.LocalMeans;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/**
 * Measures how much stronger or weaker the noise is around each sample than its intensity says. It
 * looks only within a plane, so that it follows a gain that changes with depth or time at once.
 */
final class MapNoise implements Stage {
  /** The third difference, which along both axes leaves less of a specimen than the second. */
  private static final double[] TAPS = Differences.taps(3);

  /** Samples in the window: the fewest that give the variance to about 20%. */
  private static final double WINDOW_SAMPLES = 350;

  /** The mean logarithm of a squared standard normal number. */
  private static final double MEAN_LOG_POWER = -1.27;

  /**
   * Cap on a squared difference, relative to the typical one, against edges and hot pixels. The
   * typical value comes from the mean logarithm, which those hardly move.
   */
  private static final float MOST_POWER = 12;

  /** Weight of the prior factor 1, which takes over where next to nothing was measured. */
  private static final float FALLBACK_WEIGHT = 1e-3f;

  /**
   * The largest factor. Beyond it the map only sees the edges of an image with next to no noise,
   * such as a result that is denoised again.
   */
  private static final float MOST_FACTOR = 1000;

  /** Correction to the expected power in an enlarged image, whose correlation measures too low. */
  private static final double ENLARGED_POWER = 0.83;

  private static final FieldName POWER = new FieldName("relative power");
  private static final FieldName MEASURED = new FieldName("presence of the power");
  private static final FieldName LOG_POWER = new FieldName("logarithm of the power");

  private final Grid grid;
  private final int[] axes;
  private final int grain;
  private final double expected;

  /** The differences are between samples that lie {@code grain} apart. */
  MapNoise(Grid grid, int[] planeAxes, int grain, Correlation correlation) {
    this.grain = grain;
    this.grid = grid;
    axes = planeAxes;
    double[] spread = new double[(TAPS.length - 1) * grain + 1];
    Arrays.setAll(spread, i -> i % grain == 0 ? TAPS[i / grain] : 0);
    expected =
        (grain > 1 ? ENLARGED_POWER : 1)
            * correlation.power(axes[0], spread)
            * correlation.power(axes[1], spread);
  }

  @Override
  public List<Pass> passes() {
    TentWindow window = TentWindow.averaging(WINDOW_SAMPLES * grain * grain, grid, axes);
    List<Pass> passes = new ArrayList<>();
    int[] reach =
        grid.perAxis(axis -> axis == axes[0] || axis == axes[1] ? TAPS.length / 2 * grain : 0);
    passes.add(
        Pass.within(reach, this::measure)
            .reads(FieldName.VALUES, FieldName.PRESENCE)
            .creates(POWER, LOG_POWER, MEASURED)
            .work(5 * Pass.LOOP_WORK));
    passes.addAll(new LocalMeans(window, LOG_POWER, MEASURED).passes());
    passes.addAll(
        new LocalMeans(window, POWER)
            .between(
                Pass.pointwise(MapNoise::capOutliers).reads(LOG_POWER, MEASURED).updates(POWER),
                Pass.pointwise(MapNoise::toFactors)
                    .reads(POWER, MEASURED)
                    .creates(FieldName.NOISE_FACTOR)));
    return passes;
  }

  private void measure(Workspace work) {
    Grid block = work.block().grid();
    VarianceLaw law = work.units().law();
    float[] values = work.read(FieldName.VALUES);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] power = work.write(POWER);
    float[] logPower = work.write(LOG_POWER);
    float[] measured = work.write(MEASURED);
    int xStride = grain * block.stride(axes[0]);
    int yStride = grain * block.stride(axes[1]);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                if (!block.isInside(i, axes[0], grain, 2 * grain)
                    || !block.isInside(i, axes[1], grain, 2 * grain)) {
                  continue;
                }
                double difference = 0;
                double level = 0;
                float exists = 1;
                for (int y = 0; y < TAPS.length; y++) {
                  for (int x = 0; x < TAPS.length; x++) {
                    int j = i + (x - 1) * xStride + (y - 1) * yStride;
                    double tap = TAPS[x] * TAPS[y];
                    difference += tap * values[j];
                    level += values[j];
                    exists *= presence[j];
                  }
                }
                // Equal values are saturated or clipped, and say nothing about the noise.
                measured[i] = difference == 0 ? 0 : exists;
                double variance = law.variance(level / (TAPS.length * TAPS.length));
                power[i] = (float) (exists * difference * difference / expected / variance);
                logPower[i] =
                    measured[i] == 0 ? 0 : (float) Math.log(Math.max(power[i], Float.MIN_NORMAL));
              }
            });
  }

  private static void capOutliers(Workspace work) {
    float[] logPower = work.read(LOG_POWER);
    float[] measured = work.read(MEASURED);
    float[] power = work.write(POWER);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                double typical =
                    Math.exp(logPower[i] / Math.max(measured[i], FALLBACK_WEIGHT) - MEAN_LOG_POWER);
                power[i] = (float) Math.min(power[i], MOST_POWER * typical);
              }
            });
  }

  private static void toFactors(Workspace work) {
    float[] power = work.read(POWER);
    float[] measured = work.read(MEASURED);
    float[] factors = work.write(FieldName.NOISE_FACTOR);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                float factor =
                    (Math.max(0, power[i]) + FALLBACK_WEIGHT)
                        / (Math.max(0, measured[i]) + FALLBACK_WEIGHT);
                factors[i] = Math.min(MOST_FACTOR, factor);
              }
            });
  }
}
