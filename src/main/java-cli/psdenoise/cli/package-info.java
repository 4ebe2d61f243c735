/**
 * The command line, which needs Java 17 and is not part of the plugin's jar.
 *
 * <p>Start at {@code Main}. {@code ActionSubcommand} makes flags from a command's options, {@code
 * Job} runs it on a file or a folder, and {@code FileDelivery} writes its results. {@code
 * InputFormats} lists what can be read.
 */
package psdenoise.cli;
