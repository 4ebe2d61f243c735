package psdenoise.method.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Row;
import psdenoise.engine.filter.RowLoops;
import psdenoise.engine.filter.TentWindow;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.LocalNoise;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;
import psdenoise.series.Match;
import psdenoise.series.Neighbours;

/**
 * Takes an earlier and a later group of frames into the mean, at each sample as far as they agree
 * with it. Their differences are judged over windows of several sizes, so that a small, bright
 * change and a wide, faint one both show.
 */
final class TakeInGroups implements Stage {
  private static final double[] WINDOW_SIGMAS = {1.2, 2.5, 5};

  /** Powers of a group's difference, relative to noise, at which its weight is 1 and 0. */
  private static final float AGREES = 1;

  private static final float DIFFERS = 7;

  /** Means tested: the earlier group, the later one, and both, in which a steady change cancels. */
  private static final int CANDIDATES = 3;

  /** A floor for divisors, in place of a branch that would keep a loop from being vectorised. */
  private static final float TINY = 1e-30f;

  private final int index;
  private final Grid grid;
  private final AssumedNoise noise;
  private final Stage corrections;
  private final List<TentWindow> windows;

  /** The {@code corrections} of a frame's values are made to the groups too. */
  TakeInGroups(int index, Grid grid, AssumedNoise noise, Stage corrections) {
    this.index = index;
    this.grid = grid;
    this.noise = noise;
    this.corrections = corrections;
    windows =
        Arrays.stream(WINDOW_SIGMAS)
            .mapToObj(sigma -> new TentWindow(sigma, grid))
            .collect(Collectors.toList());
  }

  @Override
  public List<Pass> passes() {
    List<Pass> passes = new ArrayList<>();
    TentWindow widest = windows.get(windows.size() - 1);
    int[] reach = grid.perAxis(axis -> windows.get(0).radius(axis) + 2 * widest.radius(axis));
    Pass takeIn =
        noise
            .usedBy(Pass.within(reach, this::takeIn))
            .reads(FieldName.PRESENCE)
            .updates(SeriesStages.MEAN, SeriesStages.FRAMES)
            .scratch(2 * CANDIDATES + 1)
            .work(30 * Pass.LOOP_WORK);
    for (Side side : Side.values()) {
      passes.add(
          Pass.pointwise(work -> load(work, side))
              .creates(side.of(FieldName.VALUES), side.of(FieldName.PRESENCE))
              .work(2 * (1 << index) * Pass.LOOP_WORK));
      passes.addAll(corrections.repeatedAs(side.name(), FieldName.NOISE_FACTOR).passes());
      takeIn = takeIn.reads(side.of(FieldName.VALUES), side.of(FieldName.PRESENCE));
    }
    passes.add(takeIn);
    return passes;
  }

  private void load(Workspace work, Side side) {
    float[] values = work.write(side.of(FieldName.VALUES));
    float[] presence = work.write(side.of(FieldName.PRESENCE));
    work.neighbours().average(frames(work, side), work.block(), work.units(), values, presence);
  }

  private List<Match> frames(Workspace work, Side side) {
    return work.neighbours().group(index, side == Side.EARLIER ? -1 : 1);
  }

  private void takeIn(Workspace work) {
    Group earlier = new Group(work, Side.EARLIER);
    Group later = new Group(work, Side.LATER);
    if (earlier.precision + later.precision == 0) {
      return;
    }
    Block block = work.block();
    float[][] differences = scratch(block);
    float[][] power = scratch(block);
    standardise(work, earlier, later, power, differences);
    float[] spare = block.scratch();
    for (int k = 0; k < CANDIDATES; k++) {
      findPower(block, differences[k], spare, power[k]);
    }
    float[][] share = Arrays.copyOf(differences, 2);
    float[] mean = work.write(SeriesStages.MEAN);
    float[] frames = work.write(SeriesStages.FRAMES);
    Row.forEach(
        block,
        row -> {
          float[] before = earlier.precisions(row);
          float[] after = later.precisions(row);
          float[] ofEarlier = row.copy(power[0]);
          float[] ofLater = row.copy(power[1]);
          toWeights(row.length(), before, after, ofEarlier, ofLater, row.copy(power[2]));
          float[] count = row.copy(frames);
          toShares(row.length(), before, after, ofEarlier, ofLater, count);
          float[] means = row.copy(mean);
          blend(
              row.length(), means, before, row.copy(earlier.values), after, row.copy(later.values));
          row.store(before, share[0]);
          row.store(after, share[1]);
          row.store(count, frames);
          row.store(means, mean);
        });
    List<List<Match>> groups = Arrays.asList(earlier.frames, later.frames);
    work.frameTrace().ifPresent(trace -> trace.add(block.grid(), groups, Arrays.asList(share)));
  }

  /** Each candidate's difference from the mean, in standard deviations of its noise. */
  private void standardise(
      Workspace work, Group earlier, Group later, float[][] spare, float[][] z) {
    LocalNoise local = noise.in(work);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] mean = work.read(SeriesStages.MEAN);
    float[] frames = work.read(SeriesStages.FRAMES);
    float[] level = spare[0];
    float[] coverage = spare[1];
    Row.forEach(
        work.block(),
        row -> {
          float[] total = row.copy(presence);
          RowLoops.multiply(total, row.copy(frames), row.length());
          float[] sum = row.copy(mean);
          RowLoops.multiply(sum, total, row.length());
          for (Group group : Arrays.asList(earlier, later)) {
            float[] precisions = group.precisions(row);
            RowLoops.addScaled(total, 1, precisions, row.length());
            RowLoops.multiply(precisions, row.copy(group.values), row.length());
            RowLoops.addScaled(sum, 1, precisions, row.length());
          }
          row.store(sum, level);
          row.store(total, coverage);
        });
    windows.get(0).apply(work.block(), level, coverage);
    Row.forEach(
        work.block(),
        row -> {
          int length = row.length();
          float[] levels = row.copy(level);
          divide(length, levels, row.copy(coverage));
          float[] variances = local.variances(row, levels);
          float[] count = row.copy(frames);
          float[] means = row.copy(mean);
          float[] before = earlier.precisions(row);
          float[] after = later.precisions(row);
          float[] first = weightedDifferences(length, row.copy(earlier.values), means, before);
          float[] second = weightedDifferences(length, row.copy(later.values), means, after);
          row.store(inSigmas(length, first, before, count, variances, levels), z[0]);
          row.store(inSigmas(length, second, after, count, variances, levels), z[1]);
          RowLoops.addScaled(first, 1, second, length);
          RowLoops.addScaled(before, 1, after, length);
          row.store(inSigmas(length, first, before, count, variances, levels), z[2]);
        });
  }

  /** Sets {@code power} to a difference's largest local power in any window; about 1 for noise. */
  private void findPower(Block block, float[] difference, float[] mean, float[] power) {
    for (TentWindow window : windows) {
      float scale = (float) (1 / window.noisePower(noise.correlation));
      float[] local = window == windows.get(0) ? power : mean;
      block.forRanges((from, to) -> System.arraycopy(difference, from, local, from, to - from));
      window.apply(block, local);
      block.forRanges(
          (from, to) -> {
            for (int i = from; i < to; i++) {
              local[i] = scale * local[i] * local[i];
            }
          });
      window.apply(block, local);
      if (local != power) {
        block.forRanges((from, to) -> keepLarger(power, local, from, to));
      }
    }
  }

  private static void keepLarger(float[] largest, float[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      largest[i] = Math.max(largest[i], values[i]);
    }
  }

  private static float[][] scratch(Block block) {
    return Stream.generate(block::scratch).limit(CANDIDATES).toArray(float[][]::new);
  }

  private static void divide(int length, float[] sums, float[] totals) {
    for (int i = 0; i < length; i++) {
      sums[i] /= Math.max(totals[i], TINY);
    }
  }

  private static float[] weightedDifferences(
      int length, float[] values, float[] means, float[] precisions) {
    for (int i = 0; i < length; i++) {
      values[i] = precisions[i] * (values[i] - means[i]);
    }
    return values;
  }

  private static float[] inSigmas(
      int length,
      float[] weighted,
      float[] precisions,
      float[] frames,
      float[] variances,
      float[] z) {
    for (int i = 0; i < length; i++) {
      z[i] = variances[i] * precisions[i] * (1 + precisions[i] / frames[i]);
    }
    for (int i = 0; i < length; i++) {
      z[i] = weighted[i] / Math.max(TINY, (float) Math.sqrt(z[i]));
    }
    return z;
  }

  /** Turns each side's power into its weight. Both sides together count only where both exist. */
  private static void toWeights(
      int length,
      float[] before,
      float[] after,
      float[] ofEarlier,
      float[] ofLater,
      float[] together) {
    for (int i = 0; i < length; i++) {
      together[i] = weight(together[i]) * Math.min(1, before[i] * after[i] / TINY);
    }
    for (int i = 0; i < length; i++) {
      ofEarlier[i] = Math.max(together[i], weight(ofEarlier[i]));
    }
    for (int i = 0; i < length; i++) {
      ofLater[i] = Math.max(together[i], weight(ofLater[i]));
    }
  }

  /** Turns the sides' precisions into their shares of the new mean, and updates its frames. */
  private static void toShares(
      int length,
      float[] before,
      float[] after,
      float[] ofEarlier,
      float[] ofLater,
      float[] frames) {
    RowLoops.multiply(before, ofEarlier, length);
    RowLoops.multiply(after, ofLater, length);
    float[] squares = ofEarlier;
    for (int i = 0; i < length; i++) {
      squares[i] = frames[i] + ofEarlier[i] * before[i] + ofLater[i] * after[i];
    }
    for (int i = 0; i < length; i++) {
      frames[i] += before[i] + after[i];
    }
    divide(length, before, frames);
    divide(length, after, frames);
    RowLoops.multiply(frames, frames, length);
    divide(length, frames, squares);
  }

  private static void blend(
      int length, float[] means, float[] first, float[] earlier, float[] second, float[] later) {
    for (int i = 0; i < length; i++) {
      means[i] += first[i] * (earlier[i] - means[i]) + second[i] * (later[i] - means[i]);
    }
  }

  private static float weight(float power) {
    return Math.max(0, Math.min(1, (DIFFERS - power) * (1 / (DIFFERS - AGREES))));
  }

  private enum Side {
    EARLIER,
    LATER;

    FieldName of(FieldName field) {
      return field.variant(name());
    }
  }

  /** The mean of one group of frames, on the block. */
  private final class Group {
    final List<Match> frames;
    final float[] values;
    final float precision;
    private final float[] presence;
    private final float[] ownPresence;

    Group(Workspace work, Side side) {
      values = work.read(side.of(FieldName.VALUES));
      presence = work.read(side.of(FieldName.PRESENCE));
      ownPresence = work.read(FieldName.PRESENCE);
      frames = frames(work, side);
      precision = (float) Neighbours.precisionOf(frames);
    }

    /** The group's precision along a row; 0 where it or the frame itself has no sample. */
    float[] precisions(Row row) {
      float[] precisions = row.copy(presence);
      RowLoops.multiply(precisions, row.copy(ownPresence), row.length());
      RowLoops.setScaled(precisions, precision, precisions, row.length());
      return precisions;
    }
  }
}
