/**
 * Denoises an image of any size into OME-Zarr, in blocks that need nothing from each other. It
 * needs Java 17.
 *
 * <p>Start at {@code StoreRun}, and {@code ImageRun} for one image. Their work is {@code Task}s,
 * which a {@code Cluster} runs here or elsewhere. A task is small, opens the stores itself, and may
 * be repeated.
 */
package psdenoise.blocks;
