package psdenoise.engine;

/**
 * The inner loop: sums the weights, and the weighted values, over each sample's neighbourhood.
 *
 * <p>All kernels round alike and add in the stencil's order, so they agree to the last bit.
 */
interface Kernel {
  /** One thread's worker, with its buffers. */
  interface TileSum {
    /** Fills the part of both arrays that the tile at {@code origin} covers. */
    void run(int[] origin, float[] weightSums, float[] valueSums);
  }

  /** A tile's neighbourhoods can be huge, so it checks for a cancel after this many offsets. */
  int OFFSETS_BETWEEN_CANCEL_CHECKS = 1024;

  Tiling tiling(Weighting weighting);

  /** {@code values} must be finite, also where a sample does not exist. */
  TileSum newTileSum(Weighting weighting, int[] shape, float[] values, Workers workers);
}
