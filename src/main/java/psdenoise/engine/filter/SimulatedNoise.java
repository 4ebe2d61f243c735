package psdenoise.engine.filter;

import java.util.stream.IntStream;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;

/** Noise of unit variance that depends on a seed and the position, not on blocks or threads. */
public final class SimulatedNoise {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  /** The factor that gives the sum of four uniform 16-bit numbers unit variance. */
  private static final float SCALE = (float) (Math.sqrt(3) / 65536);

  private final Correlation correlation;

  public SimulatedNoise(Correlation correlation) {
    this.correlation = correlation;
  }

  public int[] reach() {
    return IntStream.range(0, correlation.dimensions())
        .map(axis -> correlation.filter(axis).length / 2)
        .toArray();
  }

  /** The block must have a margin of {@link #reach()}. */
  public void fill(Block block, long seed, float[] noise) {
    Grid grid = block.grid();
    Grid volume = block.volume();
    int[] origin = block.origin();
    int width = grid.length(0);
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; ) {
            int[] position = grid.position(i);
            long key =
                (seed << 40) + volume.index(grid.perAxis(axis -> origin[axis] + position[axis]));
            for (int end = Math.min(to, i + width - position[0]); i < end; i++) {
              noise[i] = nearlyNormal(key++);
            }
          }
        });
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      float[] filter = correlation.filter(axis);
      if (filter.length > 1) {
        new ShortFilter(filter).apply(block, axis, noise);
      }
    }
  }

  /** The SplitMix64 hash of the key, cut into four numbers that are added up. */
  private static float nearlyNormal(long key) {
    long bits = (key + 1) * GOLDEN;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    bits ^= bits >>> 31;
    return SCALE
        * ((short) bits + (short) (bits >> 16) + (short) (bits >> 32) + (short) (bits >> 48) + 2);
  }
}
