/**
 * OME's XML, which describes the images of an OME-TIFF. It needs Java 17.
 *
 * <p>{@code OmeXml} reads it, and {@code OmeImage} gives one image's part to a description. {@code
 * ResultXml} writes it for results, and keeps what their source had. {@code Unfolding} takes
 * phases, angles and the like out of z and t.
 */
package psdenoise.io.ome;
