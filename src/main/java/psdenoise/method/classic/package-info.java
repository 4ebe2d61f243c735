/**
 * The published algorithm. {@code ClassicStep} is one step of it, and {@code ClassicMethod} has its
 * options and defaults.
 */
package psdenoise.method.classic;
