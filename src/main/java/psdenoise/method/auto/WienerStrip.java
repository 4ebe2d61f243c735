package psdenoise.method.auto;

import java.util.Arrays;
import psdenoise.engine.block.AlignedBuffers;
import psdenoise.engine.filter.CellStrip;
import psdenoise.engine.filter.RowLoops;
import psdenoise.engine.volume.FloatLaw;
import psdenoise.engine.volume.Presence;
import psdenoise.method.LocalNoise;

/** The arithmetic of the {@link WienerFilter}, on one thread's strip. */
final class WienerStrip {
  private static final int LONGEST_SIDE = 32;

  /** A coefficient of this size passes whole. */
  private static final float CERTAIN = 0x1p60f;

  private final CellStrip strip;
  private final float[] noisePower;
  private final LocalNoise noise;
  private final FloatLaw law;

  /**
   * The pilot's stabilised level and the residual, which are 0 where a sample is missing, and 1 for
   * those.
   */
  private final Signal pilot;

  private final Signal residual;
  private final Signal gaps;

  private final float[][] spareRows;
  private final float[][] spareLanes;

  /** By shift and bundle, what the filter changes in the pilot. */
  private final float[][][][] changes;

  private final float[] laneNoise;
  private final float[] laneSums;

  /**
   * By shift and cell: the factor on the noise's variance, the mean level, and the noise that
   * passes.
   */
  private final float[][] noiseFactors;

  private final float[][] means;
  private final float[][] passed;

  private boolean hasGaps;

  WienerStrip(CellStrip strip, float[] noisePower, LocalNoise noise, boolean complete) {
    this.strip = strip;
    this.noisePower = noisePower;
    this.noise = noise;
    law = noise.law().inFloats();
    int signals = complete ? 2 : 3;
    int spare = Math.max(2, Math.min(LONGEST_SIDE, strip.rows));
    int bundles = strip.rows / strip.bundleRows;
    AlignedBuffers rows = new AlignedBuffers(signals * strip.rows + spare, strip.width);
    AlignedBuffers lanes =
        new AlignedBuffers(
            (2 * signals + 1 + strip.shifts * bundles) * strip.side + 2, strip.lanes + 1);
    pilot = new Signal(rows, lanes);
    residual = new Signal(rows, lanes);
    gaps = complete ? pilot : new Signal(rows, lanes);
    spareRows = rows.next(spare);
    spareLanes = lanes.next(strip.side);
    changes = new float[strip.shifts][bundles][][];
    for (float[][][] ofShift : changes) {
      Arrays.setAll(ofShift, bundle -> lanes.next(strip.side));
    }
    laneNoise = lanes.next();
    laneSums = lanes.next();
    noiseFactors = new float[strip.shifts][strip.columns];
    means = new float[strip.shifts][strip.columns];
    passed = new float[strip.shifts][strip.columns];
  }

  /** Adds the weighted difference between the filtered cells and the pilot. */
  void filter(float[] values, float[] estimate, Presence presence, float[] sums, float[] weights) {
    hasGaps = false;
    for (int row = 0; row < strip.rows; row++) {
      load(row, values, estimate, presence);
    }
    Signal[] signals =
        hasGaps ? new Signal[] {pilot, residual, gaps} : new Signal[] {pilot, residual};
    for (Signal signal : signals) {
      strip.across().forward(signal.rows, spareRows, strip.width);
    }
    for (int bundle = 0; bundle < changes[0].length; bundle++) {
      for (Signal signal : signals) {
        strip.split(signal.rows, bundle, signal.split);
      }
      for (int shift = 0; shift < strip.shifts; shift++) {
        filter(bundle, shift);
      }
    }
    store(sums, weights);
  }

  private void load(int row, float[] values, float[] estimate, Presence presence) {
    float[] levels = pilot.rows[row];
    float[] residuals = residual.rows[row];
    float[] deviations = spareRows[0];
    strip.read(estimate, row, levels);
    strip.read(values, row, residuals);
    law.deviations(levels, deviations, strip.width);
    standardise(residuals, levels, deviations, strip.width);
    law.stabilise(levels, deviations, strip.width);
    if (!presence.complete) {
      float[] flags = gaps.rows[row];
      strip.read(presence.flags, row, flags);
      RowLoops.multiply(levels, flags, strip.width);
      RowLoops.multiply(residuals, flags, strip.width);
      for (int x = 0; x < strip.width; x++) {
        flags[x] = 1 - flags[x];
        hasGaps |= flags[x] != 0;
      }
    }
  }

  private void filter(int bundle, int shift) {
    float[][] change = changes[shift][bundle];
    transform(pilot.split, shift, pilot.cells);
    transform(residual.split, shift, change);
    if (hasGaps) {
      transform(gaps.split, shift, gaps.cells);
    }
    if (bundle == 0) {
      beginCells(shift);
    }
    if (hasGaps) {
      fillGaps(shift);
    }
    for (int row = 0; row < strip.bundleRows; row++) {
      float across = noisePower[(bundle * strip.bundleRows + row) * strip.side] / noisePower[0];
      for (int column = 0; column < strip.columns; column++) {
        laneNoise[row * strip.columns + column] = across * noiseFactors[shift][column];
      }
    }
    // The pilot's mean has seen far more samples than the cell holds, so it stays.
    int meanLanes = bundle == 0 ? strip.columns : 0;
    Arrays.fill(pilot.cells[0], 0, meanLanes, CERTAIN);
    Arrays.fill(laneSums, 0);
    for (int k = 0; k < strip.side; k++) {
      toGains(pilot.cells[k], change[k], noisePower[k], laneNoise, strip.lanes);
      addSquares(laneSums, noisePower[k], pilot.cells[k], strip.lanes);
    }
    Arrays.fill(change[0], 0, meanLanes, 0);
    strip.along().inverse(change, spareLanes, strip.lanes);
    for (int row = 0; row < strip.bundleRows; row++) {
      for (int column = 0, first = row * strip.columns; column < strip.columns; column++) {
        passed[shift][column] += laneSums[first + column] * laneNoise[first + column];
      }
    }
  }

  private void transform(float[][] split, int shift, float[][] cells) {
    strip.shift(split, shift, cells);
    strip.along().forward(cells, spareLanes, strip.lanes);
  }

  /** The first coefficient of a cell tells how many samples it lacks. Those bring no noise. */
  private void beginCells(int shift) {
    int size = strip.rows * strip.side;
    float root = (float) Math.sqrt(size);
    for (int column = 0; column < strip.columns; column++) {
      int existing = Math.max(1, size - (hasGaps ? Math.round(root * gaps.cells[0][column]) : 0));
      means[shift][column] = root * pilot.cells[0][column] / existing;
      noiseFactors[shift][column] = noise.factor(strip.middle(shift, column)) * existing / size;
      passed[shift][column] = 0;
    }
  }

  /** Missing samples get the cell's mean, as that adds the least structure. */
  private void fillGaps(int shift) {
    strip.spread(means[shift], laneSums);
    for (int k = 0; k < strip.side; k++) {
      RowLoops.multiply(gaps.cells[k], laneSums, strip.lanes);
      RowLoops.addScaled(pilot.cells[k], 1, gaps.cells[k], strip.lanes);
    }
  }

  /** A cell that lets little noise through counts for more. */
  private void store(float[] sums, float[] weights) {
    for (float[] ofCells : passed) {
      for (int column = 0; column < strip.columns; column++) {
        ofCells[column] = 1 / ofCells[column];
      }
    }
    for (int bundle = 0; bundle < changes[0].length; bundle++) {
      for (float[] lane : residual.split) {
        Arrays.fill(lane, 0);
      }
      for (int shift = 0; shift < strip.shifts; shift++) {
        strip.spread(passed[shift], laneSums);
        strip.addShifted(changes[shift][bundle], shift, laneSums, residual.split);
      }
      strip.join(residual.split, bundle, residual.rows);
    }
    strip.across().inverse(residual.rows, spareRows, strip.width);
    float[] rowWeights = spareRows[1];
    Arrays.fill(rowWeights, 0);
    Arrays.fill(spareRows[0], 0);
    for (int shift = 0; shift < strip.shifts; shift++) {
      strip.addWeights(passed[shift], shift, rowWeights);
    }
    for (int row = 0; row < strip.rows; row++) {
      strip.add(residual.rows[row], row, sums, spareRows[0]);
      strip.add(rowWeights, row, weights, spareRows[0]);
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

  /** One quantity on its way from rows to the coefficients of cells. */
  private final class Signal {
    final float[][] rows;
    final float[][] split;
    final float[][] cells;

    Signal(AlignedBuffers ofRows, AlignedBuffers ofLanes) {
      rows = ofRows.next(strip.rows);
      split = ofLanes.next(strip.side);
      cells = ofLanes.next(strip.side);
    }
  }
}
