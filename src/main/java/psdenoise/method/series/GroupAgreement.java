package psdenoise.method.series;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.BinnedWindow;
import psdenoise.engine.filter.Binning;
import psdenoise.engine.filter.RowLoops;
import psdenoise.engine.volume.FloatLaw;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.LocalNoise;
import psdenoise.method.Workspace;

/**
 * Judges how well two groups of frames agree with the mean so far. It looks over windows of several
 * sizes, so that a small, bright change and a wide, faint one both show.
 */
final class GroupAgreement {
  /** Means tested: the earlier group, the later one, and both, in which a steady change cancels. */
  private static final int CANDIDATES = 3;

  /** The scratch arrays: each candidate's difference and its variance, and two for the level. */
  static final int ARRAYS = 2 * CANDIDATES + 2;

  private static final double[] WINDOW_SIGMAS = {1.2, 2.5, 5};

  /** Powers of a group's difference, relative to noise, at which its weight is 1 and 0. */
  private static final float AGREES = 1;

  private static final float DIFFERS = 6;

  private final AssumedNoise noise;
  private final List<BinnedWindow> windows;

  GroupAgreement(Grid grid, AssumedNoise noise) {
    this.noise = noise;
    windows =
        Arrays.stream(WINDOW_SIGMAS)
            .mapToObj(sigma -> new BinnedWindow(sigma, grid))
            .collect(Collectors.toList());
  }

  int reach(int axis) {
    BinnedWindow widest = windows.get(windows.size() - 1);
    return windows.get(0).radius(axis) + 2 * widest.radius(axis) + widest.binReach(axis);
  }

  /** The weights of the candidates, from 0 to 1, on the bins. */
  float[][] weights(Workspace work, Binning binning, FrameGroup earlier, FrameGroup later) {
    float[][] maps = Stream.generate(work.block()::scratch).limit(ARRAYS).toArray(float[][]::new);
    binDifferences(work, binning, earlier, later, maps);
    float[] level = maps[2 * CANDIDATES];
    float[] total = maps[2 * CANDIDATES + 1];
    windows.get(0).apply(binning, level, total);
    FloatLaw law = noise.in(work).law().inFloats();
    binning.forRanges((from, to) -> toVariances(law, level, total, from, to));
    float[][] weights = Arrays.copyOfRange(maps, CANDIDATES, 2 * CANDIDATES);
    for (int k = 0; k < CANDIDATES; k++) {
      float[] difference = maps[k];
      float[] power = weights[k];
      binning.forRanges((from, to) -> toSigmas(difference, power, level, from, to));
      findPower(binning, difference, total, power);
      binning.forRanges((from, to) -> toWeights(power, from, to));
    }
    return weights;
  }

  /**
   * Fills the maps with each candidate's difference times its precision, the variances of those
   * over that of one frame, and the sum and the total weight of all frames.
   */
  private void binDifferences(
      Workspace work, Binning binning, FrameGroup earlier, FrameGroup later, float[][] maps) {
    LocalNoise local = noise.in(work);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] mean = work.read(SeriesStages.MEAN);
    float[] frames = work.read(SeriesStages.FRAMES);
    binning.average(
        (row, sums) -> {
          int length = row.length();
          float[] means = row.copy(mean);
          float[] count = row.copy(frames);
          float[] factors = local.factors(row);
          float[] total = row.copy(presence);
          RowLoops.multiply(total, count, length);
          float[] before = earlier.precisions(row);
          float[] after = later.precisions(row);
          float[] first = earlier.differences(row, means);
          float[] second = later.differences(row, means);
          RowLoops.multiply(first, before, length);
          RowLoops.multiply(second, after, length);
          addCandidate(sums[0], sums[CANDIDATES], first, before, count, factors, length);
          addCandidate(sums[1], sums[CANDIDATES + 1], second, after, count, factors, length);
          RowLoops.addScaled(first, 1, second, length);
          RowLoops.addScaled(before, 1, after, length);
          addCandidate(sums[2], sums[CANDIDATES + 2], first, before, count, factors, length);
          RowLoops.addScaled(total, 1, before, length);
          RowLoops.addProducts(first, total, means, length);
          RowLoops.addScaled(sums[2 * CANDIDATES], 1, first, length);
          RowLoops.addScaled(sums[2 * CANDIDATES + 1], 1, total, length);
        },
        maps);
  }

  private static void addCandidate(
      float[] differences,
      float[] variances,
      float[] weighted,
      float[] precisions,
      float[] frames,
      float[] factors,
      int length) {
    RowLoops.addScaled(differences, 1, weighted, length);
    for (int i = 0; i < length; i++) {
      variances[i] += factors[i] * precisions[i] * (1 + precisions[i] / frames[i]);
    }
  }

  /** Sets {@code power} to a difference's largest local power in any window; about 1 for noise. */
  private void findPower(Binning binning, float[] difference, float[] spare, float[] power) {
    for (BinnedWindow window : windows) {
      float scale = (float) (1 / window.noisePower(noise.correlation));
      float[] local = window == windows.get(0) ? power : spare;
      binning.forRanges((from, to) -> System.arraycopy(difference, from, local, from, to - from));
      window.apply(binning, local);
      binning.forRanges((from, to) -> square(local, scale, from, to));
      window.apply(binning, local);
      if (local != power) {
        binning.forRanges((from, to) -> keepLarger(power, local, from, to));
      }
    }
  }

  private static void toVariances(FloatLaw law, float[] sums, float[] totals, int from, int to) {
    for (int i = from; i < to; i++) {
      sums[i] = law.variance(sums[i] / (totals[i] + Float.MIN_NORMAL));
    }
  }

  private static void toSigmas(
      float[] differences, float[] factors, float[] variances, int from, int to) {
    for (int i = from; i < to; i++) {
      differences[i] /= (float) Math.sqrt(factors[i] * variances[i]) + Float.MIN_NORMAL;
    }
  }

  private static void square(float[] values, float scale, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = scale * values[i] * values[i];
    }
  }

  private static void keepLarger(float[] largest, float[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      largest[i] += RowLoops.positivePart(values[i] - largest[i]);
    }
  }

  private static void toWeights(float[] powers, int from, int to) {
    for (int i = from; i < to; i++) {
      float weight = RowLoops.positivePart(DIFFERS - powers[i]) * (1 / (DIFFERS - AGREES));
      powers[i] = weight - RowLoops.positivePart(weight - 1);
    }
  }
}
