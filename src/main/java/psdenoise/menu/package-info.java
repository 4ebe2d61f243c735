/**
 * ImageJ's menu: dialogs, the preview, and the options of macros.
 *
 * <p>{@code Launcher} finds the libraries, and {@code MenuCommand} takes an {@code Entry}, for an
 * image or a folder, from its dialog or macro to its result windows. The dialog follows from the
 * options.
 */
package psdenoise.menu;
