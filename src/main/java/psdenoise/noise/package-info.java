/**
 * Finds the noise of an image from a sample of it.
 *
 * <p>Start at {@code NoiseStudy}. Of this package, only {@code NoiseModel} stays the same between
 * releases.
 */
package psdenoise.noise;
