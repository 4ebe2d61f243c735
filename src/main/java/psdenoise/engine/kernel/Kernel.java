package psdenoise.engine.kernel;

/**
 * The inner loop: sums the weights, and the weighted values, over each sample's neighbourhood.
 *
 * <p>All kernels round alike and add in the stencil's order, so they agree to the last bit, on
 * tiles of any shape.
 */
interface Kernel {
  /** Offsets between two checks for a cancel within a tile, as a stencil can be huge. */
  int OFFSETS_BETWEEN_CANCEL_CHECKS = 1024;

  /** The shape of the tiles on which this kernel is fastest. */
  int[] tileShape(Weighting weighting);

  /** The task that fills the tile's sums. It is run after each loading of the tile. */
  Runnable sumOf(Tile tile);
}
