package psdenoise.noise;

/** A box of 8 × 8 samples (8 in a signal), with the power of its polynomial coefficients. */
final class Cell {
  final float[] samples;
  final float[] power;
  final double mean;

  /** How many samples have the image's lowest value. */
  final int zeros;

  /** The mean of the samples around the cell, which shares none of its noise. */
  final double surroundings;

  /** The index of this cell in its {@link CellSample}. */
  int index;

  /** The intensity by which cells are grouped. */
  double key;

  /** {@code noise} holds the noise that arose at the intensities {@code values}. */
  Cell(double[] values, double[] noise, double surroundings, CellBasis basis) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    mean = sum / values.length;
    this.surroundings = Double.isNaN(surroundings) ? mean : surroundings;
    key = mean;
    samples = new float[values.length];
    power = new float[values.length];
    double[] coefficients = basis.transform(noise);
    int lowest = 0;
    for (int k = 0; k < values.length; k++) {
      samples[k] = (float) values[k];
      power[k] = (float) (coefficients[k] * coefficients[k]);
      lowest += samples[k] == 0 ? 1 : 0;
    }
    zeros = lowest;
  }

  double weightedPower(int[] band, double[] weights) {
    double sum = 0;
    for (int i = 0; i < band.length; i++) {
      sum += weights[i] * power[band[i]];
    }
    return sum;
  }

  double weightedMean(double[] weights) {
    double sum = 0;
    for (int i = 0; i < samples.length; i++) {
      sum += weights[i] * samples[i];
    }
    return sum;
  }
}
