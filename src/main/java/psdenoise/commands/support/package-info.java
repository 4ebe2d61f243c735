/**
 * What the commands share: reading their options, and handing over their results.
 *
 * <p>{@code Option} turns a command's fields into text and back. A command gives its results to a
 * {@code Delivery}, and so need not know whether they become windows or files.
 */
package psdenoise.commands.support;
