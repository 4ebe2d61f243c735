package psdenoise.method.joint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import psdenoise.engine.block.Block;
import psdenoise.engine.filter.CellBatch;

/**
 * Takes one thread's cells of all channels to their coefficients, through a {@link CellMixer}, and
 * back.
 */
final class JointBatch {
  private final CellBatch cells;
  private final List<Fields> fields;
  private final List<float[]> noisePowers;

  /** By channel, coefficient and lane. The residuals become the changes. */
  private final float[][][] pilots;

  private final float[][][] residuals;

  /** By channel and lane. */
  private final float[][] variances;

  private final float[][] spare;
  private final float[] cellWeights;
  private final CellMixer mixer;

  JointBatch(CellBatch cells, List<Fields> fields, List<float[]> noisePowers) {
    this.cells = cells;
    this.fields = fields;
    this.noisePowers = noisePowers;
    pilots = Stream.generate(cells::newRows).limit(fields.size()).toArray(float[][][]::new);
    residuals = Stream.generate(cells::newRows).limit(fields.size()).toArray(float[][][]::new);
    variances = Stream.generate(cells::newLanes).limit(fields.size()).toArray(float[][]::new);
    spare = cells.newRows();
    cellWeights = cells.newLanes();
    mixer = new CellMixer(fields.size(), spare.length);
  }

  void filter() {
    for (int channel = 0; channel < fields.size(); channel++) {
      analyse(channel);
    }
    for (int lane = 0; lane < cells.lanes(); lane++) {
      mix(lane);
    }
    for (int channel = 0; channel < fields.size(); channel++) {
      cells.inverse(residuals[channel]);
      cells.scatter(
          residuals[channel],
          cellWeights,
          fields.get(channel).changes,
          fields.get(channel).weights);
    }
  }

  private void analyse(int channel) {
    float[] variance = variances[channel];
    cells.gather(fields.get(channel).pilot, pilots[channel]);
    cells.gather(fields.get(channel).values, residuals[channel]);
    cells.gather(fields.get(channel).variance, spare);
    Arrays.fill(variance, 0);
    for (int k = 0; k < spare.length; k++) {
      float[] pilot = pilots[channel][k];
      float[] residual = residuals[channel][k];
      for (int lane = 0; lane < cells.lanes(); lane++) {
        residual[lane] = Float.isNaN(pilot[lane]) ? 0 : residual[lane] - pilot[lane];
        variance[lane] += spare[k][lane] / spare.length;
      }
    }
    cells.fillMissing(pilots[channel], cellWeights);
    cells.forward(pilots[channel]);
    cells.forward(residuals[channel]);
  }

  /** The mixer works in standard deviations of each channel's noise. The cell's mean stays. */
  private void mix(int lane) {
    for (int channel = 0; channel < fields.size(); channel++) {
      for (int k = 1; k < spare.length; k++) {
        float scale = variances[channel][lane] > 0 ? 1 / deviation(channel, k, lane) : 0;
        mixer.pilots[channel][k] = scale * pilots[channel][k][lane];
        mixer.residuals[channel][k] = scale * residuals[channel][k][lane];
      }
    }
    cellWeights[lane] = (float) (1 / (1 + mixer.mix()));
    for (int channel = 0; channel < fields.size(); channel++) {
      for (int k = 0; k < spare.length; k++) {
        residuals[channel][k][lane] =
            (float) mixer.changes[channel][k] * deviation(channel, k, lane);
      }
    }
  }

  private float deviation(int channel, int k, int lane) {
    return (float) Math.sqrt(variances[channel][lane] * noisePowers.get(channel)[k]);
  }

  /** The arrays of one channel on a block. */
  static final class Fields {
    final float[] values;

    /** NaN where a sample is missing. */
    final float[] pilot;

    /** 0 where a sample is missing. */
    final float[] variance;

    final float[] changes;
    final float[] weights;

    Fields(float[] values, Block block) {
      this.values = values;
      pilot = block.scratch();
      variance = block.scratch();
      changes = block.scratch();
      weights = block.scratch();
    }
  }
}
