/**
 * Runs a command on files and folders without replacing data, for the menu and the command line.
 *
 * <p>Start at {@code Job}, which each host extends, and {@code Formats}, which says what the host
 * reads and writes. {@code FolderRun} goes through a {@code FolderListing}. {@code Claims} and
 * {@code EarlierFile} protect what is there, and {@code EarlierResults} finds what is done.
 */
package psdenoise.batch;
