package psdenoise.method.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Binning;
import psdenoise.engine.filter.RowLoops;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;
import psdenoise.method.series.FrameGroup.Side;

/**
 * Takes an earlier and a later group of frames into the mean, at each sample as far as they agree
 * with it.
 */
final class TakeInGroups implements Stage {
  /** Added to divisors, in place of a branch that would keep a loop from being vectorised. */
  private static final float TINY = 1e-30f;

  private final int index;
  private final Grid grid;
  private final AssumedNoise noise;
  private final Stage corrections;
  private final GroupAgreement agreement;

  /** The {@code corrections} of a frame's values are made to the groups too. */
  TakeInGroups(int index, Grid grid, AssumedNoise noise, Stage corrections) {
    this.index = index;
    this.grid = grid;
    this.noise = noise;
    this.corrections = corrections;
    agreement = new GroupAgreement(grid, noise);
  }

  @Override
  public List<Pass> passes() {
    List<Pass> passes = new ArrayList<>();
    Pass takeIn =
        noise
            .usedBy(Pass.within(grid.perAxis(agreement::reach), this::takeIn))
            .reads(FieldName.PRESENCE)
            .updates(SeriesStages.MEAN, SeriesStages.FRAMES)
            .scratch(GroupAgreement.ARRAYS)
            .work(10 * Pass.LOOP_WORK);
    for (Side side : Side.values()) {
      passes.add(
          Pass.pointwise(work -> load(work, side))
              .fills(side.of(FieldName.VALUES), side.of(FieldName.PRESENCE))
              .work((1 << index) * Pass.LOOP_WORK));
      passes.addAll(corrections.repeatedAs(side.name(), FieldName.NOISE_FACTOR).passes());
      takeIn = takeIn.reads(side.of(FieldName.VALUES), side.of(FieldName.PRESENCE));
    }
    passes.add(takeIn);
    return passes;
  }

  private void load(Workspace work, Side side) {
    float[] values = work.write(side.of(FieldName.VALUES));
    float[] presence = work.write(side.of(FieldName.PRESENCE));
    work.neighbours()
        .average(side.frames(work, index), work.block(), work.units(), values, presence);
  }

  private void takeIn(Workspace work) {
    FrameGroup earlier = new FrameGroup(work, Side.EARLIER, index);
    FrameGroup later = new FrameGroup(work, Side.LATER, index);
    if (earlier.frames.isEmpty() && later.frames.isEmpty()) {
      return;
    }
    Block block = work.block();
    Binning binning = Binning.fine(block);
    float[][] binned = agreement.weights(work, binning, earlier, later);
    float[][] shares = new float[work.frameTrace().isPresent() ? 2 : 0][block.grid().size()];
    float[] mean = work.write(SeriesStages.MEAN);
    float[] frames = work.write(SeriesStages.FRAMES);
    binning.interpolateAll(
        (row, weights) -> {
          int length = row.length();
          float[] before = earlier.precisions(row);
          float[] after = later.precisions(row);
          raiseToJointWeight(length, before, after, weights[0], weights[1], weights[2]);
          float[] count = row.copy(frames);
          toShares(length, before, after, weights[0], weights[1], count);
          float[] means = row.copy(mean);
          float[] ofEarlier = earlier.differences(row, means);
          RowLoops.addProducts(means, after, later.differences(row, means), length);
          RowLoops.addProducts(means, before, ofEarlier, length);
          row.store(count, frames);
          row.store(means, mean);
          if (shares.length > 0) {
            row.store(before, shares[0]);
            row.store(after, shares[1]);
          }
        },
        binned);
    work.frameTrace()
        .ifPresent(
            trace ->
                trace.add(
                    block.grid(),
                    Arrays.asList(earlier.frames, later.frames),
                    Arrays.asList(shares)));
  }

  /** Gives each side at least the weight of both sides together, where both exist. */
  private static void raiseToJointWeight(
      int length,
      float[] before,
      float[] after,
      float[] ofEarlier,
      float[] ofLater,
      float[] together) {
    for (int i = 0; i < length; i++) {
      float both = before[i] * after[i];
      together[i] *= both / (both + TINY);
    }
    for (int i = 0; i < length; i++) {
      ofEarlier[i] += RowLoops.positivePart(together[i] - ofEarlier[i]);
    }
    for (int i = 0; i < length; i++) {
      ofLater[i] += RowLoops.positivePart(together[i] - ofLater[i]);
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
    RowLoops.divide(before, frames, length);
    RowLoops.divide(after, frames, length);
    RowLoops.multiply(frames, frames, length);
    RowLoops.divide(frames, squares, length);
  }
}
