/**
 * Opens files inside ImageJ, with its own readers or with Bio-Formats, and without any window.
 *
 * <p>Start at {@code ImageJFiles}. The command line shares {@code Foreign}, which calls into
 * Bio-Formats, and {@code VendorFormats}.
 */
package psdenoise.io.opener;
