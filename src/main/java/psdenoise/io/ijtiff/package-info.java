/**
 * Writes ImageJ's kind of TIFF, of any size. The plugin uses it too, for results that are too large
 * for memory.
 *
 * <p>{@code ImageJTiffWriter} places the pixels, and {@code TiffHeader} has ImageJ encode the
 * metadata.
 */
package psdenoise.io.ijtiff;
