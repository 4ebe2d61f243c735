/**
 * Writes ImageJ's kind of TIFF, of any size, and holds what the OME-TIFF writer shares with it. The
 * plugin uses it for results that are too large for memory.
 *
 * <p>Start at {@code ImageJTiffWriter}. {@code RawPlanes} writes the pixels, and {@code
 * TiffDirectories} encodes the tags.
 */
package psdenoise.io.ijtiff;
