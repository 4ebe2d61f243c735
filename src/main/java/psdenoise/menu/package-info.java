/**
 * ImageJ's menu: dialogs, the preview, and the options of macros.
 *
 * <p>{@code Launcher} finds the libraries, and {@code MenuCommand} takes a command from its dialog
 * or macro to its result windows. No class here knows any one option.
 */
package psdenoise.menu;
