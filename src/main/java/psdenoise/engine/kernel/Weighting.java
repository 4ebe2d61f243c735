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

  /** Along each axis, the distance between the rows that are linked. A patch links all. */
  final int[] rowSteps;

  /** The grid of only those rows, and the stencil on it. Tiles there need only a narrow margin. */
  final Grid thinnedGrid;

  final Stencil thinnedStencil;

  public Weighting(Grid grid, Stencil stencil, Patch patch, Penalty penalty, Presence presence) {
    this.grid = grid;
    this.stencil = stencil;
    this.patch = patch;
    this.penalty = penalty;
    this.presence = presence;
    rowSteps = grid.perAxis(axis -> axis == 0 || patch.size() > 1 ? 1 : stencil.stride(axis));
    thinnedGrid = grid.resized(grid.perAxis(axis -> (grid.length(axis) - 1) / rowSteps[axis] + 1));
    thinnedStencil = stencil.thinned(rowSteps);
  }

  /** The weighting of a step that does not adapt: the location weights alone. */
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
    Tiling tiling = new Tiling(grid, grid.perAxis(axis -> layout.shape[axis] * layout.steps[axis]));
    Grid interleaved = grid.resized(layout.steps);
    int count = tiling.count() * interleaved.size();
    AtomicInteger done = new AtomicInteger();
    workers.forEach(
        count,
        layout.mostThreads(),
        tasks -> {
          try (Tile tile = new Tile(this, layout, workers)) {
            Runnable sum = kernel.sumOf(tile);
            tasks.drain(
                index -> {
                  Box box = tiling.box(index / interleaved.size());
                  int[] first = interleaved.position(index % interleaved.size());
                  if (presence.anyIn(box, grid)) {
                    tile.load(grid.perAxis(axis -> box.min[axis] + first[axis]), values);
                    sum.run();
                    tile.store(pseudoCounts, weightSums, means);
                  } else if (index % interleaved.size() == 0) {
                    clear(box, weightSums);
                    clear(box, means);
                  }
                  block.progress((double) done.incrementAndGet() / count);
                });
          }
        });
  }

  /**
   * Like {@link #average}, but the results may be the arrays that the penalty compares. They must
   * be 0 already where a sample does not exist, and the stencil must not be sparse.
   */
  public void averageInPlace(Block block, float[] values, float[] weightSums, float[] means) {
    Workers workers = block.workers();
    Kernel kernel = KernelChoice.choose(this, workers);
    TileLayout layout = TileLayout.fitting(this, kernel.tileShape(this), workers.threads());
    Tiling tiling = new Tiling(grid, layout.shape);
    DeferredResults results = new DeferredResults(grid, layout);
    AtomicInteger done = new AtomicInteger();
    workers.inOrder(
        tiling.count(),
        layout.mostThreads(),
        tasks -> {
          try (Tile tile = new Tile(this, layout, workers)) {
            Runnable sum = kernel.sumOf(tile);
            tasks.drain(
                turn -> {
                  Box box = tiling.box(results.tileAt(turn));
                  if (presence.anyIn(box, grid)) {
                    tile.load(box.min, values);
                    sum.run();
                    results.add(turn, tile.storeLater(box.min, weightSums, means));
                  } else {
                    results.add(turn, () -> {});
                  }
                  block.progress((double) done.incrementAndGet() / tiling.count());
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
