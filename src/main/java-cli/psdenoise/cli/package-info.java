/**
 * The command line, which needs Java 17 and is not part of the plugin's jar.
 *
 * <p>Start at {@code Main}. {@code ActionSubcommand} makes flags from a command's options, {@code
 * CommandLineJob} runs it on an input. {@code InputFormats} lists what can be read.
 */
package psdenoise.cli;
