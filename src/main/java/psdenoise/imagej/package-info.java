/**
 * The adapter between ImageJ's images and the descriptions, readers and writers of {@code
 * psdenoise.io}.
 *
 * <p>{@code ImagePluses} translates the metadata in both directions. {@code SourceImage} adds what
 * the user has selected.
 */
package psdenoise.imagej;
