/**
 * The Wiener pass over all channels at once.
 *
 * <p>Start at {@code JointFilter}.
 */
package psdenoise.method.joint;
