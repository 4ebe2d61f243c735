/**
 * The width of a point in the image, and the filter that is matched to it.
 *
 * <p>Start at {@code PointSpread}. {@code WidthSearch} measures it on the image's spots and lines.
 */
package psdenoise.optics;
