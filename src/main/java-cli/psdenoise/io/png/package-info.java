/** Reads PNG, for the command line. {@code PngImageReader} is the smallest example of a reader. */
package psdenoise.io.png;
