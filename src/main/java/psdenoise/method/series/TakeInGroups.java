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

  /**
   * A group's weight falls from 1 to 0 as the power of its difference rises between these multiples
   * of the noise's.
   */
  private static final float AGREES = 1;

  private static final float DIFFERS = 7;

  /** The earlier group, the later one, and both together, in which a steady change cancels. */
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
    int[] reach =
        grid.perAxis(
            axis ->
                windows.get(0).reach(axis)[axis]
                    + 2 * windows.get(windows.size() - 1).reach(axis)[axis]);
    Pass takeIn =
        noise
            .usedBy(Pass.within(reach, this::takeIn))
            .reads(FieldName.PRESENCE)
            .updates(SeriesStages.MEAN, SeriesStages.FRAMES)
            .scratch(3 * CANDIDATES)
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
    work.neighbours()
        .average(
            frames(work, side),
            work.block(),
            work.units(),
            work.write(side.of(FieldName.VALUES)),
            work.write(side.of(FieldName.PRESENCE)));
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
    List<float[]> differences = scratch(work);
    List<float[]> powers = scratch(work);
    standardise(work, earlier, later, powers, differences);
    findPowers(work.block(), differences, scratch(work), powers);
    List<float[]> shares = differences.subList(0, 2);
    float[] mean = work.write(SeriesStages.MEAN);
    float[] frames = work.write(SeriesStages.FRAMES);
    work.block()
        .forRanges(
            (from, to) -> {
              float[][] power = powers.toArray(new float[0][]);
              float[][] share = shares.toArray(new float[0][]);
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
                frames[i] =
                    sum
                        * sum
                        / (frames[i]
                            + before * before * earlier.at(i)
                            + after * after * later.at(i));
              }
            });
    work.frameTrace()
        .ifPresent(
            trace ->
                trace.add(
                    work.block().grid(),
                    Arrays.asList(frames(work, Side.EARLIER), frames(work, Side.LATER)),
                    shares));
  }

  /** Each candidate's difference from the mean, in standard deviations of its noise. */
  private void standardise(
      Workspace work, Group earlier, Group later, List<float[]> spare, List<float[]> differences) {
    LocalNoise local = noise.in(work);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] mean = work.read(SeriesStages.MEAN);
    float[] frames = work.read(SeriesStages.FRAMES);
    float[] level = spare.get(0);
    float[] coverage = spare.get(1);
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
    windows.get(0).apply(work.block(), spare.subList(0, 2));
    float[][] z = differences.toArray(new float[0][]);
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

  /** The largest local power of each difference in any window, which is about 1 for noise. */
  private void findPowers(
      Block block, List<float[]> differences, List<float[]> means, List<float[]> powers) {
    powers.forEach(power -> Arrays.fill(power, 0));
    for (TentWindow window : windows) {
      float scale = (float) (1 / window.noisePower(noise.correlation));
      forEachCandidate(
          block,
          differences,
          means,
          (from, to, start, end) -> System.arraycopy(from, start, to, start, end - start));
      window.apply(block, means);
      forEachCandidate(
          block,
          means,
          means,
          (from, to, start, end) -> {
            for (int i = start; i < end; i++) {
              to[i] = scale * from[i] * from[i];
            }
          });
      window.apply(block, means);
      forEachCandidate(
          block,
          means,
          powers,
          (from, to, start, end) -> {
            for (int i = start; i < end; i++) {
              to[i] = Math.max(to[i], from[i]);
            }
          });
    }
  }

  private static void forEachCandidate(
      Block block, List<float[]> from, List<float[]> to, Loop loop) {
    block.forRanges(
        (start, end) -> {
          for (int k = 0; k < CANDIDATES; k++) {
            loop.run(from.get(k), to.get(k), start, end);
          }
        });
  }

  private static List<float[]> scratch(Workspace work) {
    return Stream.generate(work.block()::scratch).limit(CANDIDATES).collect(Collectors.toList());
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

  private interface Loop {
    void run(float[] from, float[] to, int start, int end);
  }

  private enum Side {
    EARLIER,
    LATER;

    FieldName of(FieldName field) {
      return field.variant(name());
    }
  }

  /** The mean of a group on the block. */
  private final class Group {
    final float[] values;
    final float precision;
    private final float[] presence;
    private final float[] ownPresence;

    Group(Workspace work, Side side) {
      values = work.read(side.of(FieldName.VALUES));
      presence = work.read(side.of(FieldName.PRESENCE));
      ownPresence = work.read(FieldName.PRESENCE);
      precision = (float) Neighbours.precisionOf(frames(work, side));
    }

    /** Its precision, or 0 where it or the frame has no sample. */
    float at(int sample) {
      return precision * presence[sample] * ownPresence[sample];
    }
  }
}
