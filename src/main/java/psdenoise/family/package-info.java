/**
 * The distributions of a pixel around its true value. Of this package, only {@code Family} stays
 * the same between releases.
 */
package psdenoise.family;
