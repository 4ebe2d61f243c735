package psdenoise.engine.filter;

import java.util.Arrays;
import psdenoise.engine.block.AlignedBuffers;
import psdenoise.engine.volume.Presence;

/**
 * Takes a pilot estimate and its residual to the cosine coefficients of a strip's cells, and a
 * filter's changes to those back to the samples. It serves one thread.
 */
public final class StripTransform {
  /** Turns one row of the estimate into the pilot, and one of the values into the residual. */
  public interface RowStep {
    void apply(float[] estimate, float[] values, float[] spare);
  }

  /** Takes the coefficients of one split bundle. The residual's are those of {@link #changes}. */
  public interface BundleStep {
    void apply(int shift, int bundle, float[][] pilot, float[][] residual);
  }

  /** By shift and bundle, the residual's coefficients, which a filter turns into its changes. */
  public final float[][][][] changes;

  /** Two buffers that are aligned with the coefficients, for use within a {@link BundleStep}. */
  public final float[][] laneBuffers;

  private final CellStrip strip;

  /** Pilot and residual are 0 at missing samples; {@code gaps} is 1 there. */
  private final Signal pilot;

  private final Signal residual;
  private final Signal gaps;
  private final float[][] spareRows;
  private final float[][] spareLanes;

  /** By shift and column, the number of samples that a cell has, and the pilot's mean over them. */
  private final int[][] existing;

  private final float[][] means;
  private boolean hasGaps;

  /** With {@code complete}, no sample may be missing. */
  public StripTransform(CellStrip strip, boolean complete) {
    this.strip = strip;
    int signals = complete ? 2 : 3;
    int spare = Math.max(2, Math.min(CellLayout.LONGEST_SIDE, strip.rows));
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
    laneBuffers = lanes.next(2);
    existing = new int[strip.shifts][strip.columns];
    means = new float[strip.shifts][strip.columns];
  }

  /**
   * Reads the strip from two fields, and hands its coefficients to {@code use} bundle by bundle.
   */
  public void forward(
      float[] estimate, float[] values, Presence presence, RowStep prepare, BundleStep use) {
    hasGaps = false;
    for (int row = 0; row < strip.rows; row++) {
      strip.read(estimate, row, pilot.rows[row]);
      strip.read(values, row, residual.rows[row]);
      prepare.apply(pilot.rows[row], residual.rows[row], spareRows[0]);
      if (!presence.complete) {
        findGaps(row, presence);
      }
    }
    Signal[] signals =
        hasGaps ? new Signal[] {pilot, residual, gaps} : new Signal[] {pilot, residual};
    for (Signal signal : signals) {
      strip.across.forward(signal.rows, spareRows, strip.width);
    }
    for (int bundle = 0; bundle < changes[0].length; bundle++) {
      for (Signal signal : signals) {
        strip.split(signal.rows, bundle, signal.split);
      }
      for (int shift = 0; shift < strip.shifts; shift++) {
        pilot.transformAlong(shift, pilot.cells);
        residual.transformAlong(shift, changes[shift][bundle]);
        fillGaps(shift, bundle);
        use.apply(shift, bundle, pilot.cells, changes[shift][bundle]);
      }
    }
  }

  /** The number of a cell's samples that are not missing, but at least 1. */
  public int existing(int shift, int column) {
    return existing[shift][column];
  }

  /**
   * Transforms the {@link #changes} back. Adds them to {@code sums}, tapered and with each cell's
   * weight by shift and column, and adds those weights to {@code weights}.
   */
  public void addInverse(float[][] cellWeights, float[] sums, float[] weights) {
    for (int bundle = 0; bundle < changes[0].length; bundle++) {
      for (float[] lane : residual.split) {
        Arrays.fill(lane, 0);
      }
      for (int shift = 0; shift < strip.shifts; shift++) {
        strip.along.inverse(changes[shift][bundle], spareLanes, strip.lanes);
        strip.spread(cellWeights[shift], laneBuffers[0]);
        strip.addShifted(changes[shift][bundle], shift, laneBuffers[0], residual.split);
      }
      strip.join(residual.split, bundle, residual.rows);
    }
    strip.across.inverse(residual.rows, spareRows, strip.width);
    float[] rowWeights = spareRows[1];
    Arrays.fill(rowWeights, 0);
    Arrays.fill(spareRows[0], 0);
    for (int shift = 0; shift < strip.shifts; shift++) {
      strip.addWeights(cellWeights[shift], shift, rowWeights);
    }
    for (int row = 0; row < strip.rows; row++) {
      strip.add(residual.rows[row], row, sums, spareRows[0]);
      strip.add(rowWeights, row, weights, spareRows[0]);
    }
  }

  private void findGaps(int row, Presence presence) {
    float[] flags = gaps.rows[row];
    strip.read(presence.flags, row, flags);
    RowLoops.multiply(pilot.rows[row], flags, strip.width);
    RowLoops.multiply(residual.rows[row], flags, strip.width);
    for (int x = 0; x < strip.width; x++) {
      flags[x] = 1 - flags[x];
      hasGaps |= flags[x] != 0;
    }
  }

  /** Gives the pilot's missing samples the mean of their cell, which adds the least structure. */
  private void fillGaps(int shift, int bundle) {
    int size = strip.rows * strip.side;
    if (!hasGaps) {
      Arrays.fill(existing[shift], size);
      return;
    }
    gaps.transformAlong(shift, gaps.cells);
    if (bundle == 0) {
      // The first coefficient of a cell is the sum of its samples over the root of their number.
      float root = (float) Math.sqrt(size);
      for (int column = 0; column < strip.columns; column++) {
        existing[shift][column] = Math.max(1, size - Math.round(root * gaps.cells[0][column]));
        means[shift][column] = root * pilot.cells[0][column] / existing[shift][column];
      }
    }
    strip.spread(means[shift], laneBuffers[0]);
    for (int k = 0; k < strip.side; k++) {
      RowLoops.addProducts(pilot.cells[k], gaps.cells[k], laneBuffers[0], strip.lanes);
    }
  }

  /** The buffers of one quantity: its rows, one split bundle, and that bundle's coefficients. */
  private final class Signal {
    final float[][] rows;
    final float[][] split;
    final float[][] cells;

    Signal(AlignedBuffers ofRows, AlignedBuffers ofLanes) {
      rows = ofRows.next(strip.rows);
      split = ofLanes.next(strip.side);
      cells = ofLanes.next(strip.side);
    }

    void transformAlong(int shift, float[][] coefficients) {
      strip.shift(split, shift, coefficients);
      strip.along.forward(coefficients, spareLanes, strip.lanes);
    }
  }
}
