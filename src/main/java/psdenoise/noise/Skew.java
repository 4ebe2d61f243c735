package psdenoise.noise;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import psdenoise.noise.sample.Quantiles;

/**
 * The gain that the skew of the noise shows. The third cumulant of photon noise is the gain times
 * its variance, so this needs no range of intensities, as a few spots on even ground lack one. Read
 * noise has no skew, and lowers the estimate by its share of the variance.
 */
final class Skew {
  /** Standard errors from which a skew is not chance. */
  private static final double SIGNIFICANT = 3.5;

  /** The percentile of roughness up to which cells are used, as spots are skewed too. */
  private static final double FLATTEST = 80;

  /**
   * The sums of the squared and of the cubed weights in a pixel less the mean of its four
   * neighbours.
   */
  private static final double SQUARED_WEIGHTS = 1.25;

  private static final double CUBED_WEIGHTS = 15 / 16.0;

  /** The distance in σ beyond which a pixel is the detector's fault, and is left out. */
  private static final double OUTLIER = 5.5;

  private Skew() {}

  /** The gain in the image's units, or 0 if there is no skew or the view does not hold pixels. */
  static double gainIn(CellSample sample) {
    if (sample.axes.length < 2 || sample.cells.isEmpty() || sample.view.noise != sample.planes) {
      return 0;
    }
    int[] low = sample.basis.degreesBetween(1, 4);
    double[] roughness =
        sample.weightedPowers(low, Arrays.stream(low).mapToDouble(k -> 1).toArray());
    double limit = Quantiles.percentile(roughness.clone(), FLATTEST);
    double[] steps = new double[16 * sample.cells.size()];
    int count = 0;
    for (Cell cell : sample.cells) {
      // The middles of the overlapping cells cover each pixel once.
      for (int k = 0; k < 16 && roughness[cell.index] <= limit; k++) {
        int i = (2 + k / 4) * CellBasis.SIDE + 2 + k % 4;
        float[] y = cell.samples;
        steps[count++] =
            y[i] - (y[i - 1] + y[i + 1] + y[i - CellBasis.SIDE] + y[i + CellBasis.SIDE]) / 4.0;
      }
    }
    double square = StatUtils.sumSq(steps) / count;
    double cube =
        Arrays.stream(steps)
                .filter(step -> step * step < OUTLIER * OUTLIER * square)
                .map(step -> step * step * step)
                .sum()
            / count;
    boolean skewed = Math.abs(cube) > SIGNIFICANT * Math.sqrt(6 * Math.pow(square, 3) / count);
    return skewed ? sample.scale * cube / CUBED_WEIGHTS / (square / SQUARED_WEIGHTS) : 0;
  }
}
