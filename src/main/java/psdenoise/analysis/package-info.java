/**
 * The paper's tools, built on the library: the step function, the calibration of λ and the
 * simulation study. Its public types stay the same between releases.
 */
package psdenoise.analysis;
