/**
 * OME-Zarr stores in a local folder, in NGFF 0.4 and 0.5. It needs Java 17.
 *
 * <p>{@code ZarrArray} and the classes that it uses know only Zarr, and could give way to a
 * library. {@code NgffImage} and {@code NgffTree} read what the arrays mean, and {@code
 * ResultStore} lays out a result.
 */
package psdenoise.io.zarr;
