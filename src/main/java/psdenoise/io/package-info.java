/**
 * Images apart from any format: a description, and readers and writers that move boxes of pixels.
 *
 * <p>Start at {@code ImageDescription}. Readers and writers deal in stored numbers; {@code
 * ImageValues} and {@code ValueSink} turn those into the ImgLib2 images of values that the library
 * takes.
 */
package psdenoise.io;
