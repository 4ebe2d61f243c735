package psdenoise.noise;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.noise.sample.Quantiles;

/** Tests whether the variance depends on place or frame, beyond what the intensity explains. */
final class Unevenness {
  private static final int BAND_DEGREE = 8;

  /** Cells of a probe that make one place: a strip of about 68 × 20 samples. */
  private static final int CELLS_PER_PLACE = 64;

  private static final int LEAST_PLACES = 8;

  /** Least ratio of the places' 90th to 10th percentile of variance; chance gives about 1.3. */
  private static final double LEAST_FACTOR = 1.7;

  /** Least relative noise power in the band. With less, a specimen would pass for uneven noise. */
  private static final double LEAST_BAND_POWER = 0.1;

  private Unevenness() {}

  static boolean isFound(CellSample sample, double[] spectrum, VarianceLaw law) {
    int[] band = sample.basis.noiseBand(BAND_DEGREE);
    double total = Arrays.stream(band).mapToDouble(k -> spectrum[k]).sum();
    double[] weights =
        Arrays.stream(band).mapToDouble(k -> sample.scale * sample.scale / total).toArray();
    if (total < LEAST_BAND_POWER * band.length) {
      return false;
    }
    double[] powers = sample.weightedPowers(band, weights);
    DescriptiveStatistics places = new DescriptiveStatistics();
    for (List<Cell> probe : sample.byProbe) {
      for (int from = 0; from + CELLS_PER_PLACE <= probe.size(); from += CELLS_PER_PLACE) {
        places.addValue(
            Quantiles.median(
                probe.subList(from, from + CELLS_PER_PLACE).stream()
                    .mapToDouble(
                        cell ->
                            powers[cell.index]
                                / law.variance(sample.centre + sample.scale * cell.mean))
                    .toArray()));
      }
    }

    return places.getN() >= LEAST_PLACES
        && places.getPercentile(90) > LEAST_FACTOR * places.getPercentile(10);
  }
}
