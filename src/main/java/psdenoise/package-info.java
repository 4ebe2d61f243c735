/**
 * The library. All that is here stays the same between releases, and needs only ImgLib2 and Commons
 * Math.
 *
 * <p>Start at {@code PropagationSeparation}, which holds the options and makes a {@code Plan}.
 */
package psdenoise;
