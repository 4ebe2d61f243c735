/**
 * The automatic method.
 *
 * <p>Start at {@code ChannelStages}, which lists what happens in its order. {@code AutoMethod} has
 * the options, and {@code PerturbedPair} says why nearly everything is computed twice.
 */
package psdenoise.method.auto;
