/**
 * Reads TIFF in all its dialects, and writes OME-TIFF. It needs Java 17.
 *
 * <p>Start at {@code TiffFormat}. {@code TiffImageReader} joins the planes that a dialect has laid
 * out to the description that {@code TiffTags} gives. {@code OmeTiffFile} takes any number of
 * results.
 */
package psdenoise.io.tiff;
