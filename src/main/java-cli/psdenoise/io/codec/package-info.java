/**
 * What the file formats share: compression, kinds of stored numbers, and JSON. It needs Java 17.
 *
 * <p>{@code Compression} refuses damaged data, and {@code SampleType} values that a float cannot
 * hold.
 */
package psdenoise.io.codec;
