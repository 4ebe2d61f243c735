/**
 * How unlike two estimates are, as tables from which a kernel gets the answer in a few operations.
 * Start at {@code Penalty}.
 */
package psdenoise.engine.penalty;
