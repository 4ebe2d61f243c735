package psdenoise.engine;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel for Java's Vector API. It can load from any index, so an offset is just a shift within
 * the tile's buffers. It rounds as the {@link Loops} do, and so uses no fused multiply-add.
 *
 * <p>No vector is passed to or from a method of ours, though that means some repetition. If the JIT
 * chose not to inline such a method, the vector would be boxed, at many times the arithmetic's
 * cost. Java 17 also does that, in some methods and not in others, after {@code reinterpretAsInts},
 * which is why {@code reinterpretShape} is used.
 */
final class VectorKernel implements Kernel {
  static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final VectorSpecies<Integer> BITS = IntVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  /**
   * ¾ K_ad(s) is 1 − s clamped between 0 and this. The bits are clamped as integers, because a
   * float min or max must mind NaN and takes five operations.
   */
  static final int PLATEAU = Float.floatToRawIntBits(0.75f);

  /** The tile's buffers fit the second-level cache. */
  private static final int TILE = 16384;

  private static final int ROW = 512;

  /** Rows are shorter in a volume, for the margin not to dominate. */
  private static final int VOLUME_ROW = 128;

  @Override
  public int[] tileShape(Weighting weighting) {
    Grid grid = weighting.grid;
    // Shorter rows in more dimensions, for the margin not to dominate.
    return Tiling.compactShape(grid, TILE, grid.dimensions() <= 2 ? ROW : VOLUME_ROW);
  }

  @Override
  public Runnable sumOf(Tile tile) {
    return tile.weighting.patch.size() == 1 ? new VectorSum(tile) : new VectorPatchSum(tile);
  }

  /** 4/3 of each location weight, as the loops take ¾ K_ad. */
  static float[] locations(Stencil stencil) {
    float[] locations = new float[stencil.size()];
    for (int k = 0; k < locations.length; k++) {
      locations[k] = 4 * (stencil.weight(k) / 3);
    }
    return locations;
  }
}
