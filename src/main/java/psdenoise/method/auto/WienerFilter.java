package psdenoise.method.auto;

import static psdenoise.method.auto.PerturbedPair.Side.DATA;
import static psdenoise.method.auto.PerturbedPair.Side.PERTURBED;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.CellLayout;
import psdenoise.engine.volume.FloatLaw;
import psdenoise.engine.volume.Presence;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.LocalNoise;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/**
 * An empirical Wiener filter on overlapping cells: each cosine coefficient of the data is scaled by
 * P / (P + noise power), where P is the power of the same coefficient of a pilot estimate.
 *
 * <p>It works on f(pilot) + f′(pilot) (y − pilot), with f the stabilising transform. That has unit
 * noise like f(y), but is linear in y, so it is undone without bias at low counts.
 *
 * <p>The perturbed side serves only to tell how the result follows the noise, for which some of the
 * cells will do.
 */
final class WienerFilter implements Stage {
  private static final double WORK = 15 * Pass.LOOP_WORK;

  private final AssumedNoise noise;
  private final List<CellLayout> sizes;

  /** The sizes whose first phase the perturbed side goes through too. */
  private final List<CellLayout> sharedSizes;

  private final boolean paired;

  /** In a {@code stack}, the smallest cells tell the response well enough. */
  WienerFilter(Grid grid, boolean stack, AssumedNoise noise, List<PerturbedPair.Side> sides) {
    paired = sides.size() > 1;
    this.noise = noise;
    sizes = CellLayout.ofAllSizes(grid);
    sharedSizes = stack ? sizes.subList(0, 1) : sizes;
  }

  /** The passes take the estimate as the pilot, and leave their result as the candidate. */
  @Override
  public List<Pass> passes() {
    if (!paired) {
      return Collections.singletonList(pass(DATA, work -> filter(work, DATA)).work(WORK));
    }
    return Arrays.asList(
        pass(PERTURBED, work -> filter(work, PERTURBED)).work(WORK / 3),
        pass(DATA, this::filterData).updates(PerturbedPair.CANDIDATE.perturbed).work(WORK));
  }

  private Pass pass(PerturbedPair.Side side, Consumer<Workspace> task) {
    return noise
        .usedBy(Pass.within(sizes.get(sizes.size() - 1).reach(), task))
        .reads(FieldName.PRESENCE, PerturbedPair.SAMPLES.on(side), PerturbedPair.ESTIMATE.on(side))
        .creates(PerturbedPair.CANDIDATE.on(side))
        .scratch(1);
  }

  private void filter(Workspace work, PerturbedPair.Side side) {
    Sums sums = new Sums(work, side);
    sums.addCells(true);
    if (side == DATA) {
      sums.addCells(false);
    }
    sums.finish(sums.changes, 1, 0);
  }

  /**
   * Filters the data with all cells. The perturbed side, filtered with the shared cells only,
   * becomes this result plus its own difference from what the shared cells make of the data.
   */
  private void filterData(Workspace work) {
    Sums sums = new Sums(work, DATA);
    float[] perturbed = work.write(PerturbedPair.CANDIDATE.perturbed);
    sums.addCells(true);
    sums.finish(perturbed, -1, 1);
    sums.addCells(false);
    sums.finish(sums.changes, 1, 0);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                perturbed[i] += sums.changes[i];
              }
            });
  }

  /** The weighted sum of the cells' changes to one side's pilot, and the sum of their weights. */
  private final class Sums {
    final float[] changes;
    private final float[] weights;
    private final float[] values;
    private final float[] pilot;
    private final Presence presence;
    private final LocalNoise local;
    private final Block block;

    Sums(Workspace work, PerturbedPair.Side side) {
      block = work.block();
      local = noise.in(work);
      presence = work.presence();
      values = work.read(PerturbedPair.SAMPLES.on(side));
      pilot = work.read(PerturbedPair.ESTIMATE.on(side));
      changes = work.write(PerturbedPair.CANDIDATE.on(side));
      weights = block.scratch();
      block.forRanges((from, to) -> Arrays.fill(weights, from, to, 0));
    }

    /** Adds the cells that both sides share, or else all others. */
    void addCells(boolean shared) {
      for (CellLayout layout : shared ? sharedSizes : sizes) {
        float[] noisePower = layout.noisePower(noise.correlation);
        layout.forEachStrip(
            block,
            !shared && sharedSizes.contains(layout) ? 1 : 0,
            shared ? 1 : layout.stripPhases(),
            1,
            strip -> {
              WienerStrip filter = new WienerStrip(strip, noisePower, local, presence.complete);
              return () -> filter.filter(values, pilot, presence, changes, weights);
            });
      }
    }

    /** Sets {@code target} to sign · (the result so far) + kept · target. */
    void finish(float[] target, float sign, float kept) {
      FloatLaw law = local.law().inFloats();
      float[] flags = presence.flags;
      block.forRanges(
          (from, to) -> {
            for (int i = from; i < to; i++) {
              float result = pilot[i] + changes[i] / weights[i] * law.deviation(pilot[i]);
              target[i] = kept * target[i] + sign * flags[i] * result;
            }
          });
    }
  }
}
