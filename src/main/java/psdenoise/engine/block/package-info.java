/**
 * Where the working values are kept, and the threads that work on them.
 *
 * <p>Start at {@code FieldStore}. It keeps fields in memory or, past the {@code MemoryBudget}, on
 * disk, and shows a task one {@code Block} at a time.
 */
package psdenoise.engine.block;
