/**
 * The noise model, and how it is fitted. Of this package, only {@code NoiseModel} stays the same
 * between releases.
 *
 * <p>Start at {@code NoiseStudy}, which takes three steps: {@code Content} says which pixels count,
 * {@code ViewChoice} which view of them shows the noise, and {@code NoiseFit} with {@code Findings}
 * what the model is. The classic method uses {@code NoiseEstimator} alone.
 */
package psdenoise.noise;
