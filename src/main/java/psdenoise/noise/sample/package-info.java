/**
 * Reads a sample of an image, and finds what can be seen in it pixel by pixel: padding, labels,
 * JPEG blocks, enlargement, outliers, and correlation along lines.
 *
 * <p>Start at {@code Content}, which draws all probes. Each search takes a {@code PlaneSample} of
 * them, and a {@code SampleView} shows the noise in them in one of several ways.
 */
package psdenoise.noise.sample;
