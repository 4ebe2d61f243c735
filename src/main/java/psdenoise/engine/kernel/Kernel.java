package psdenoise.engine.kernel;

/**
 * The inner loop: sums the weights, and the weighted values, over each sample's neighbourhood.
 *
 * <p>All kernels round alike and add in the stencil's order, so they agree to the last bit, on
 * tiles of any shape.
 */
interface Kernel {
  /** A tile's neighbourhoods can be huge, so it checks for a cancel after this many offsets. */
  int OFFSETS_BETWEEN_CANCEL_CHECKS = 1024;

  /** The shape that suits it best. */
  int[] tileShape(Weighting weighting);

  /** What fills the tile's sums, each time that it has been loaded. */
  Runnable sumOf(Tile tile);
}
