/** Denoising in one line, for scripts that work with ImageJ's images. Its types are promised. */
package psdenoise.script;
