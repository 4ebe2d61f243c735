/**
 * Reads a sample of an image, and finds what can be seen in it pixel by pixel: padding, labels,
 * JPEG blocks, enlargement, outliers, and correlation along lines.
 *
 * <p>Start at {@code PlaneSample}. Each of the searches takes its probes, and a {@code SampleView}
 * shows the noise in them in one of several ways.
 */
package psdenoise.noise.sample;
