/**
 * Reads TIFF and BigTIFF, with ImageJ's or OME's metadata or none. It needs Java 17.
 *
 * <p>Start at {@code TiffImageReader}. {@code TiffPage} has the pixels of one directory, and the
 * other classes build the description.
 */
package psdenoise.io.tiff;
