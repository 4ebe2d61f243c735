/**
 * What the planes of a TIFF mean, in the words of the programs that write them. It needs Java 17.
 *
 * <p>{@code Contents} finds a file's dialect. Each dialect puts the stored planes into a {@code
 * PlaneGrid}, which gives a {@code PlaneLayout} for each series.
 */
package psdenoise.io.dialect;
