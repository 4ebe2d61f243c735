/**
 * One weighted sum over each sample's neighbours, as fast as Java allows.
 *
 * <p>Start at {@code Weighting}, which cuts a block into {@code Tile}s for a {@code Kernel}. The
 * vector kernel needs Java 17, so it has a source folder of its own, and {@code KernelChoice} loads
 * it by its name.
 */
package psdenoise.engine.kernel;
