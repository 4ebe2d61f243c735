package psdenoise.method.auto;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.UnivariateStatistic;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;
import psdenoise.engine.block.Grid;
import psdenoise.method.FieldName;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;
import psdenoise.noise.sample.Quantiles;

/**
 * Takes from each line of a plane the offset that it has against the lines around it.
 *
 * <p>The typical step from each line to the next adds up to a profile, which holds the stripes and
 * only such structure as runs along most of a line. A running median follows the wide part of that.
 * Of the rest, what stands out from the other lines' offsets is a real straight structure, and
 * stays.
 */
final class RemoveStripes implements Stage {
  private static final int BASELINE_RADIUS = 10;
  private static final int SPREAD_RADIUS = 32;

  /** Offset, in standard deviations of the offsets, beyond which a line counts as structure. */
  private static final double STRUCTURE = 3.5;

  /** Share trimmed at either end from the differences whose mean is the step between two lines. */
  private static final double TRIMMED = 0.2;

  private static final int LEAST_SAMPLES = 8;

  private final Grid grid;
  private final int along;
  private final int across;

  RemoveStripes(Grid grid, int along, int across) {
    this.grid = grid;
    this.along = along;
    this.across = across;
  }

  int[] reach() {
    return grid.perAxis(
        axis ->
            axis == along
                ? grid.length(axis)
                : axis == across ? 2 * BASELINE_RADIUS + SPREAD_RADIUS + 1 : 0);
  }

  @Override
  public List<Pass> passes() {
    return Collections.singletonList(
        Pass.within(reach(), this::remove)
            .reads(FieldName.PRESENCE)
            .updates(FieldName.VALUES)
            .work(10 * Pass.LOOP_WORK));
  }

  private void remove(Workspace work) {
    Grid block = work.block().grid();
    Grid planes =
        block.resized(
            block.perAxis(axis -> axis == along || axis == across ? 1 : block.length(axis)));
    float[] presence = work.read(FieldName.PRESENCE);
    float[] values = work.write(FieldName.VALUES);
    work.block()
        .workers()
        .forEach(
            planes.size(),
            () ->
                plane -> {
                  int first = (int) block.index(planes.position(plane));
                  double[] offsets = offsets(profile(block, first, values, presence));
                  for (int line = 0; line < offsets.length; line++) {
                    for (int k = 0; k < block.length(along); k++) {
                      int i = first + line * block.stride(across) + k * block.stride(along);
                      values[i] -= presence[i] * (float) offsets[line];
                    }
                  }
                });
  }

  private double[] profile(Grid block, int first, float[] values, float[] presence) {
    double[] profile = new double[block.length(across)];
    float[] steps = new float[block.length(along)];
    int before = block.stride(across);
    for (int line = 1; line < profile.length; line++) {
      int count = 0;
      for (int k = 0; k < steps.length; k++) {
        int i = first + line * before + k * block.stride(along);
        if (presence[i] * presence[i - before] != 0) {
          steps[count++] = values[i] - values[i - before];
        }
      }
      Arrays.sort(steps, 0, count);
      int cut = (int) (TRIMMED * count);
      double step =
          IntStream.range(cut, count - cut).mapToDouble(k -> steps[k]).average().orElse(0);
      profile[line] = profile[line - 1] + (count < LEAST_SAMPLES ? 0 : step);
    }
    return profile;
  }

  private static double[] offsets(double[] profile) {
    double[] excess =
        MathArrays.ebeSubtract(profile, running(profile, BASELINE_RADIUS, new Median()));
    double[] spread =
        running(Arrays.stream(excess).map(Math::abs).toArray(), SPREAD_RADIUS, new Median());
    double[] offsets = new double[profile.length];
    Arrays.setAll(
        offsets,
        line ->
            Math.abs(excess[line]) > STRUCTURE * spread[line] / Quantiles.NORMAL_MEDIAN_DEVIATION
                ? 0
                : excess[line]);
    // Offsets that sum to 0 everywhere keep the mean, also that of a part of the image.
    return MathArrays.ebeSubtract(offsets, running(offsets, BASELINE_RADIUS, new Mean()));
  }

  private static double[] running(double[] values, int radius, UnivariateStatistic statistic) {
    double[] result = new double[values.length];
    for (int i = 0; i < result.length; i++) {
      int from = Math.max(0, i - radius);
      result[i] = statistic.evaluate(values, from, Math.min(values.length, i + radius + 1) - from);
    }
    return result;
  }
}
