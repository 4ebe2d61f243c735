package psdenoise.engine.kernel;

import java.util.Arrays;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.Presence;

/** Runs the loops that a step needs on a tiny tile, until Java has compiled the vector kernel's. */
final class WarmUp {
  private static final long PORTABLE_NANOSECONDS = 1_000_000;
  private static final long VECTOR_NANOSECONDS = 8_000_000;

  /** Rounds after which it gives up. Where the vector kernel wins at all, it needs far fewer. */
  private static final int MOST_ROUNDS = 400;

  private WarmUp() {}

  /** Whether the vector kernel became the faster one. */
  static boolean wins(Kernel vector, Kernel portable, Weighting real, Workers workers) {
    int[] shape = real.grid.perAxis(axis -> axis == 0 ? 128 : axis == 1 ? 2 : 1);
    Grid grid = real.grid.resized(shape);
    float[] ones = new float[grid.size()];
    Arrays.fill(ones, 1);
    Weighting tiny =
        new Weighting(
            grid,
            new Stencil(3.5, grid),
            real.patch,
            real.penalty.head(grid.size(), real.presence),
            new Presence(ones, true));
    try (Tile tile = new Tile(tiny, new TileLayout(tiny, shape), workers)) {
      tile.load(new int[shape.length], ones);
      Runnable portableSum = portable.sumOf(tile);
      Runnable vectorSum = vector.sumOf(tile);
      for (int round = 0; round < MOST_ROUNDS; round++) {
        workers.checkCancelled();
        if (fastest(vectorSum, VECTOR_NANOSECONDS) < fastest(portableSum, PORTABLE_NANOSECONDS)) {
          return true;
        }
      }
      return false;
    }
  }

  private static long fastest(Runnable sum, long duration) {
    long fastest = Long.MAX_VALUE;
    long start = System.nanoTime();
    for (long before = start; before - start < duration; ) {
      sum.run();
      long after = System.nanoTime();
      fastest = Math.min(fastest, after - before);
      before = after;
    }
    return fastest;
  }
}
