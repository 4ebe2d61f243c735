package psdenoise.method.auto;

import java.util.Arrays;
import psdenoise.engine.filter.CellBatch;
import psdenoise.method.LocalNoise;

/** The arithmetic of the {@link WienerFilter}, on one thread's cells. */
final class WienerBatch {
  private final CellBatch cells;
  private final float[] noisePower;
  private final float[][] pilot;
  private final float[][] change;
  private final float[] passedNoise;

  /** The factor on the noise's variance in each cell. Missing samples bring none. */
  private final float[] noiseFactors;

  WienerBatch(CellBatch cells, float[] noisePower) {
    this.cells = cells;
    this.noisePower = noisePower;
    pilot = cells.newRows();
    change = cells.newRows();
    passedNoise = cells.newLanes();
    noiseFactors = cells.newLanes();
  }

  /** Adds the weighted difference between the filtered cells and the pilot. */
  void filter(LocalNoise local, float[] level, float[] residual, float[] sums, float[] weights) {
    int lanes = cells.lanes();
    cells.gather(level, pilot);
    cells.gather(residual, change);
    cells.fillMissing(pilot, noiseFactors);
    cells.forward(pilot);
    cells.forward(change);
    for (int lane = 0; lane < lanes; lane++) {
      noiseFactors[lane] *= local.factor(cells.middle(lane));
      passedNoise[lane] = noisePower[0] * noiseFactors[lane];
    }
    for (int k = 1; k < pilot.length; k++) {
      shrink(pilot[k], change[k], noisePower[k], lanes);
    }
    // The pilot's mean has seen far more samples than the cell holds, so it stays.
    Arrays.fill(change[0], 0);
    cells.inverse(change);
    // A cell that lets little noise through counts for more.
    for (int lane = 0; lane < lanes; lane++) {
      passedNoise[lane] = 1 / passedNoise[lane];
    }
    cells.scatter(change, passedNoise, sums, weights);
  }

  private void shrink(float[] pilots, float[] residuals, float unitNoise, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      float noise = unitNoise * noiseFactors[lane];
      float power = pilots[lane] * pilots[lane];
      float loss = noise / (power + noise);
      residuals[lane] = (1 - loss) * residuals[lane] - loss * pilots[lane];
      passedNoise[lane] += (1 - loss) * (1 - loss) * noise;
    }
  }
}
