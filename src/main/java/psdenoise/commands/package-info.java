/**
 * One SciJava command for each menu entry, and the base classes that hold their common options.
 *
 * <p>Start at {@code Denoise}. A {@code Parameter} field declares an option for the dialog, macros,
 * scripts and the command line at once.
 */
package psdenoise.commands;
