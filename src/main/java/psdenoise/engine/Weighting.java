package psdenoise.engine;

import java.util.Arrays;

/** Everything that fixes the weights w_ij of one step on one block. */
final class Weighting {
  final Grid grid;
  final Stencil stencil;
  final Patch patch;
  final Penalty penalty;

  /** 1 where a sample exists, else 0. */
  final float[] presence;

  Weighting(Grid grid, Stencil stencil, Patch patch, Penalty penalty, float[] presence) {
    this.grid = grid;
    this.stencil = stencil;
    this.patch = patch;
    this.penalty = penalty;
    this.presence = presence;
  }

  /** The location weights alone. */
  static Weighting plain(Block block, Stencil stencil, float[] presence) {
    SquaredPenalty none = new SquaredPenalty(block);
    block.forRanges((from, to) -> none.clear(from, to, presence));
    return new Weighting(block.grid(), stencil, Patch.none(block.grid()), none, presence);
  }

  /**
   * Σ_j w_ij and Σ_j w_ij · values_j. Both are finite, but mean nothing, where sample i does not
   * exist.
   */
  void sum(Block block, float[] values, float[] weightSums, float[] valueSums) {
    Kernel kernel = Kernels.choose(this, block.workers());
    Tiling tiling = kernel.tiling(this);
    Thread caller = Thread.currentThread();
    int tiles = tiling.count();
    block
        .workers()
        .forEach(
            tiles,
            () -> {
              Kernel.TileSum sum = kernel.newTileSum(this, tiling.shape(), values, block.workers());
              return tile -> {
                Box box = tiling.box(tile);
                if (holdsSamples(box)) {
                  sum.run(box.min, weightSums, valueSums);
                } else {
                  box.forEachRun(
                      grid,
                      box,
                      (start, unused, length) -> {
                        Arrays.fill(weightSums, (int) start, (int) start + length, 0);
                        Arrays.fill(valueSums, (int) start, (int) start + length, 0);
                      });
                }
                if (Thread.currentThread() == caller) {
                  block.progress((double) tile / tiles);
                }
              };
            });
  }

  private boolean holdsSamples(Box box) {
    boolean[] found = {presence[(int) grid.index(box.min)] != 0};
    if (!found[0]) {
      box.forEachRun(
          grid,
          box,
          (start, unused, length) -> {
            for (int i = 0; i < length && !found[0]; i++) {
              found[0] = presence[(int) start + i] != 0;
            }
          });
    }
    return found[0];
  }
}
