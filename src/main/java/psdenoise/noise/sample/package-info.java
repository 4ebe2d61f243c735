/**
 * Reads a sample of an image, and finds what can be seen in it pixel by pixel: padding, labels,
 * JPEG blocks, outliers, and correlation along lines.
 *
 * <p>Start at {@code PlaneSample}. Each of the searches takes its probes.
 */
package psdenoise.noise.sample;
