/**
 * The frames around one of a series, laid over it.
 *
 * <p>Start at {@code Neighbours}. A {@code FrameWindow} reads the frames, and {@code Registration}
 * finds their drift and brightness. {@code Interleaving} says which frames are neighbours at all.
 */
package psdenoise.series;
