/**
 * The structure and the pixels of TIFF files, apart from what their planes mean. It needs Java 17.
 *
 * <p>Start at {@code TiffFile}. A {@code Directory} gives tags, a {@code TiffPage} says where its
 * pixels lie, and {@code PageReader} reads them with their {@code Decoder}. The TIFF library serves
 * only {@code RarePages}: it loads every tag of every page, and fills damaged data up with zeros.
 */
package psdenoise.io.pages;
