package psdenoise.method.auto;

import java.util.Arrays;
import psdenoise.engine.filter.CellStrip;
import psdenoise.engine.filter.StripTransform;
import psdenoise.engine.volume.FloatLaw;
import psdenoise.engine.volume.Presence;
import psdenoise.method.LocalNoise;

/** The arithmetic of the {@link WienerFilter}, on one thread's strip. */
final class WienerStrip {
  /** A pilot coefficient so large that its gain is 1. */
  private static final float CERTAIN = 0x1p60f;

  private final CellStrip strip;
  private final StripTransform transform;
  private final float[] noisePower;
  private final LocalNoise noise;
  private final FloatLaw law;

  /** By shift and column, the factor on the noise's variance in a cell. */
  private final float[][] noiseFactors;

  /** By shift and column, the variance of the noise that a cell lets through; then its inverse. */
  private final float[][] passed;

  WienerStrip(CellStrip strip, float[] noisePower, LocalNoise noise, boolean complete) {
    this.strip = strip;
    this.noisePower = noisePower;
    this.noise = noise;
    transform = new StripTransform(strip, complete);
    law = noise.law().inFloats();
    noiseFactors = new float[strip.shifts][strip.columns];
    passed = new float[strip.shifts][strip.columns];
  }

  /** Adds the weighted difference between the filtered cells and the pilot. */
  void filter(float[] values, float[] estimate, Presence presence, float[] sums, float[] weights) {
    transform.forward(estimate, values, presence, this::stabilise, this::shrink);
    // A cell that lets little noise through gets a high weight.
    for (float[] ofCells : passed) {
      for (int column = 0; column < strip.columns; column++) {
        ofCells[column] = 1 / ofCells[column];
      }
    }
    transform.addInverse(passed, sums, weights);
  }

  private void stabilise(float[] estimate, float[] values, float[] deviations) {
    law.deviations(estimate, deviations, strip.width);
    standardise(values, estimate, deviations, strip.width);
    law.stabilise(estimate, deviations, strip.width);
  }

  private void shrink(int shift, int bundle, float[][] pilot, float[][] change) {
    float[] laneNoise = transform.laneBuffers[0];
    float[] laneSums = transform.laneBuffers[1];
    if (bundle == 0) {
      beginCells(shift);
    }
    for (int row = 0; row < strip.bundleRows; row++) {
      float across = noisePower[(bundle * strip.bundleRows + row) * strip.side] / noisePower[0];
      for (int column = 0; column < strip.columns; column++) {
        laneNoise[row * strip.columns + column] = across * noiseFactors[shift][column];
      }
    }
    // A cell keeps the pilot's mean, which rests on far more samples than the cell holds.
    int meanLanes = bundle == 0 ? strip.columns : 0;
    Arrays.fill(pilot[0], 0, meanLanes, CERTAIN);
    Arrays.fill(laneSums, 0);
    for (int k = 0; k < strip.side; k++) {
      toGains(pilot[k], change[k], noisePower[k], laneNoise, strip.lanes);
      addSquares(laneSums, noisePower[k], pilot[k], strip.lanes);
    }
    Arrays.fill(change[0], 0, meanLanes, 0);
    for (int row = 0; row < strip.bundleRows; row++) {
      for (int column = 0, first = row * strip.columns; column < strip.columns; column++) {
        passed[shift][column] += laneSums[first + column] * laneNoise[first + column];
      }
    }
  }

  /** Sets the noise factor of each cell of a shift. Missing samples bring no noise. */
  private void beginCells(int shift) {
    for (int column = 0; column < strip.columns; column++) {
      float factor = noise.factor(strip.middle(shift, column));
      noiseFactors[shift][column] = factor * transform.existing(shift, column) / noisePower.length;
      passed[shift][column] = 0;
    }
  }

  private static void standardise(float[] values, float[] means, float[] deviations, int length) {
    for (int i = 0; i < length; i++) {
      values[i] = (values[i] - means[i]) / deviations[i];
    }
  }

  /** Turns the residual's coefficients into the change, and the pilot's into their gains. */
  private static void toGains(
      float[] pilots, float[] residuals, float unitNoise, float[] factors, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      float noise = unitNoise * factors[lane];
      float pilot = pilots[lane];
      float loss = noise / (pilot * pilot + noise);
      residuals[lane] = (1 - loss) * residuals[lane] - loss * pilot;
      pilots[lane] = 1 - loss;
    }
  }

  private static void addSquares(float[] sums, float factor, float[] values, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      sums[lane] += factor * values[lane] * values[lane];
    }
  }
}
