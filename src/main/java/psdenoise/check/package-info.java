/**
 * Strict reading and checking of values, and numbers as text. Of this package, only {@code
 * BadInputException} stays the same between releases.
 */
package psdenoise.check;
