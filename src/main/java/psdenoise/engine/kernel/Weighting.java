package psdenoise.engine.kernel;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Box;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Tiling;
import psdenoise.engine.block.Workers;
import psdenoise.engine.penalty.Penalty;
import psdenoise.engine.volume.Presence;

/** Everything that fixes the weights w_ij of one step on one block. */
public final class Weighting {
  final Grid grid;
  final Stencil stencil;
  final Patch patch;
  final Penalty penalty;
  final Presence presence;

  public Weighting(Grid grid, Stencil stencil, Patch patch, Penalty penalty, Presence presence) {
    this.grid = grid;
    this.stencil = stencil;
    this.patch = patch;
    this.penalty = penalty;
    this.presence = presence;
  }

  /** The location weights alone. */
  public static Weighting plain(Block block, Stencil stencil, Presence presence) {
    return new Weighting(
        block.grid(), stencil, Patch.none(block.grid()), Penalty.none(block, presence), presence);
  }

  /**
   * N_i = Σ_j w_ij and Σ_j w_ij · values_j / N_i, both 0 where sample i does not exist.
   *
   * @param values must be finite, also where a sample does not exist
   */
  public void average(
      Block block, float[] values, PseudoCounts pseudoCounts, float[] weightSums, float[] means) {
    average(
        KernelChoice.choose(this, block.workers()), block, values, pseudoCounts, weightSums, means);
  }

  void average(
      Kernel kernel,
      Block block,
      float[] values,
      PseudoCounts pseudoCounts,
      float[] weightSums,
      float[] means) {
    Workers workers = block.workers();
    TileLayout layout = TileLayout.fitting(this, kernel.tileShape(this), workers.threads());
    Tiling tiling = new Tiling(grid, layout.shape);
    int count = tiling.count();
    AtomicInteger done = new AtomicInteger();
    workers.forEach(
        count,
        layout.mostThreads(),
        tasks -> {
          try (Tile tile = new Tile(this, layout, workers)) {
            Runnable sum = kernel.sumOf(tile);
            tasks.drain(
                index -> {
                  Box box = tiling.box(index);
                  if (presence.anyIn(box, grid)) {
                    tile.load(box.min, values);
                    sum.run();
                    tile.store(pseudoCounts, weightSums, means);
                  } else {
                    clear(box, weightSums);
                    clear(box, means);
                  }
                  block.progress((double) done.incrementAndGet() / count);
                });
          }
        });
  }

  private void clear(Box box, float[] field) {
    box.forEachRun(
        grid,
        box,
        (start, unused, length) -> Arrays.fill(field, (int) start, (int) start + length, 0));
  }
}
