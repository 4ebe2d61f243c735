/**
 * What the methods share: how one is declared, planned and run.
 *
 * <p>A {@code SmoothingMethod} turns a {@code RunPlan} into a list of {@code Stage}s. Each stage is
 * a few {@code Pass}es that declare what they need, and a {@code Pipeline} runs them.
 */
package psdenoise.method;
