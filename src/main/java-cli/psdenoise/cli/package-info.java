/**
 * The command line, which needs Java 17 and is not part of the plugin's jar.
 *
 * <p>Start at {@code Main}. {@code ActionSubcommand} makes flags from a command's options, {@code
 * Job} runs it on an input, and {@code FolderRun} on many. {@code InputFormats} lists what can be
 * read, and {@code ResultFiles} writes the results.
 */
package psdenoise.cli;
