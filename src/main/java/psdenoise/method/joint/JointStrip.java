package psdenoise.method.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import psdenoise.engine.filter.CellLayout;
import psdenoise.engine.filter.CellStrip;
import psdenoise.engine.filter.RowLoops;
import psdenoise.engine.filter.StripTransform;
import psdenoise.method.joint.JointFilter.Fields;

/** Takes the cells of one thread's strip, in all channels, through a {@link CellMixer}. */
final class JointStrip {
  private final CellStrip strip;
  private final StripTransform transform;
  private final List<Channel> channels = new ArrayList<>();
  private final CellMixer mixer;

  /** By shift and column, the weight of a cell's changes. */
  private final float[][] cellWeights;

  private final float[] spare;

  JointStrip(CellStrip strip, CellLayout layout, List<Fields> fields) {
    this.strip = strip;
    transform = new StripTransform(strip, fields.stream().allMatch(own -> own.presence.complete));
    fields.forEach(own -> channels.add(new Channel(own, layout.noisePower(own.correlation))));
    mixer = new CellMixer(fields.size(), strip.rows * strip.side);
    cellWeights = new float[strip.shifts][strip.columns];
    spare = new float[strip.width];
  }

  void filter() {
    channels.forEach(Channel::analyse);
    for (int shift = 0; shift < strip.shifts; shift++) {
      for (int column = 0; column < strip.columns; column++) {
        if (strip.contributes(shift, column)) {
          mix(shift, column);
        }
      }
    }
    channels.forEach(Channel::addChanges);
  }

  private void mix(int shift, int column) {
    for (int index = 0; index < channels.size(); index++) {
      channels.get(index).readCell(shift, column, mixer.pilots[index], mixer.residuals[index]);
    }
    cellWeights[shift][column] = (float) (1 / (1 + mixer.mix()));
    for (int index = 0; index < channels.size(); index++) {
      channels.get(index).writeCell(shift, column, mixer.changes[index]);
    }
  }

  private void subtract(float[] estimate, float[] values, float[] unused) {
    RowLoops.addScaled(values, -1, estimate, strip.width);
  }

  /** The coefficients of one channel on the strip. */
  private final class Channel {
    private final Fields fields;

    /** The standard deviation of each coefficient, for noise of unit variance. */
    private final double[] unitNoise;

    /** By shift and row, the coefficients of the cells side by side. Residuals become changes. */
    private final float[][][] pilots = new float[strip.shifts][strip.rows][strip.width];

    private final float[][][] residuals = new float[strip.shifts][strip.rows][strip.width];

    /** The noise's variance, summed over the rows. */
    private final float[] variances = new float[strip.width];

    Channel(Fields fields, float[] noisePower) {
      this.fields = fields;
      unitNoise = new double[noisePower.length];
      Arrays.setAll(unitNoise, k -> Math.sqrt(noisePower[k]));
    }

    void analyse() {
      transform.forward(
          fields.estimate,
          fields.values,
          fields.presence,
          JointStrip.this::subtract,
          (shift, bundle, pilot, residual) -> {
            strip.join(pilot, bundle, pilots[shift]);
            strip.join(residual, bundle, residuals[shift]);
          });
      Arrays.fill(variances, 0);
      for (int row = 0; row < strip.rows; row++) {
        strip.read(fields.variance, row, spare);
        RowLoops.addScaled(variances, 1, spare, strip.width);
      }
    }

    /** Copies a cell's coefficients in units of their noise. Its mean is left out, and so stays. */
    void readCell(int shift, int column, double[] pilot, double[] residual) {
      double deviation = deviation(shift, column);
      for (int row = 0, k = 0; row < strip.rows; row++) {
        for (int x = column * strip.side; x < (column + 1) * strip.side; x++, k++) {
          double scale = k > 0 && deviation > 0 ? 1 / (deviation * unitNoise[k]) : 0;
          pilot[k] = scale * pilots[shift][row][x];
          residual[k] = scale * residuals[shift][row][x];
        }
      }
    }

    void writeCell(int shift, int column, double[] changes) {
      double deviation = deviation(shift, column);
      for (int row = 0, k = 0; row < strip.rows; row++) {
        for (int x = column * strip.side; x < (column + 1) * strip.side; x++, k++) {
          residuals[shift][row][x] = (float) (changes[k] * deviation * unitNoise[k]);
        }
      }
    }

    void addChanges() {
      for (int shift = 0; shift < strip.shifts; shift++) {
        for (int bundle = 0; bundle < transform.changes[shift].length; bundle++) {
          strip.split(residuals[shift], bundle, transform.changes[shift][bundle]);
        }
      }
      transform.addInverse(cellWeights, fields.changes, fields.weights);
    }

    /** The root of the noise's mean variance in a cell. */
    private double deviation(int shift, int column) {
      double sum = 0;
      for (int x = 0; x < strip.side; x++) {
        sum += variances[strip.first(shift, column) + x];
      }
      return Math.sqrt(sum / unitNoise.length);
    }
  }
}
