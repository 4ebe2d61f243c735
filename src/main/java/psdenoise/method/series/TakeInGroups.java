package psdenoise.method.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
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
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            float together = earlier.at(i) * later.at(i) > 0 ? weight(power[2][i]) : 0;
            float before = Math.max(together, weight(power[0][i]));
            float after = Math.max(together, weight(power[1][i]));
            float sum = frames[i] + before * earlier.at(i) + after * later.at(i);
            share[0][i] = before * earlier.at(i) / sum;
            share[1][i] = after * later.at(i) / sum;
            mean[i] +=
                share[0][i] * (earlier.values[i] - mean[i])
                    + share[1][i] * (later.values[i] - mean[i]);
            float squares =
                frames[i] + before * before * earlier.at(i) + after * after * later.at(i);
            frames[i] = sum * sum / squares;
          }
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
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                level[i] =
                    presence[i] * frames[i] * mean[i]
                        + earlier.at(i) * earlier.values[i]
                        + later.at(i) * later.values[i];
                coverage[i] = presence[i] * frames[i] + earlier.at(i) + later.at(i);
              }
            });
    windows.get(0).apply(work.block(), level, coverage);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                float variance = local.variance(i, level[i] / coverage[i]);
                float before = earlier.at(i) * (earlier.values[i] - mean[i]);
                float after = later.at(i) * (later.values[i] - mean[i]);
                z[0][i] = inSigmas(before, earlier.at(i), frames[i], variance);
                z[1][i] = inSigmas(after, later.at(i), frames[i], variance);
                z[2][i] =
                    inSigmas(before + after, earlier.at(i) + later.at(i), frames[i], variance);
              }
            });
  }

  /** Sets {@code power} to a difference's largest local power in any window; about 1 for noise. */
  private void findPower(Block block, float[] difference, float[] mean, float[] power) {
    Arrays.fill(power, 0);
    for (TentWindow window : windows) {
      float scale = (float) (1 / window.noisePower(noise.correlation));
      block.forRanges((from, to) -> System.arraycopy(difference, from, mean, from, to - from));
      window.apply(block, mean);
      block.forRanges(
          (from, to) -> {
            for (int i = from; i < to; i++) {
              mean[i] = scale * mean[i] * mean[i];
            }
          });
      window.apply(block, mean);
      block.forRanges(
          (from, to) -> {
            for (int i = from; i < to; i++) {
              power[i] = Math.max(power[i], mean[i]);
            }
          });
    }
  }

  private static float[][] scratch(Block block) {
    return Stream.generate(block::scratch).limit(CANDIDATES).toArray(float[][]::new);
  }

  private static float inSigmas(
      float weightedDifference, float precision, float frames, float variance) {
    return precision > 0
        ? weightedDifference / (float) Math.sqrt(variance * precision * (1 + precision / frames))
        : 0;
  }

  private static float weight(float power) {
    return Math.max(0, Math.min(1, (DIFFERS - power) / (DIFFERS - AGREES)));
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

    /** The group's precision at a sample; 0 where it or the frame itself has none. */
    float at(int sample) {
      return precision * presence[sample] * ownPresence[sample];
    }
  }
}
