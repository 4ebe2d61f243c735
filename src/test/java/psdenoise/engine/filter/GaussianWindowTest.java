package psdenoise.engine.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.Presence;

class GaussianWindowTest {
  @Test
  void theCoverageOfACompleteGridIsTheBlurOfOnes() {
    Grid grid = new Grid(new int[] {30, 4, 9}, new double[] {1, 1, 1});
    GaussianWindow window = new GaussianWindow(new double[] {3, 2, 0.6});
    float[] ones = new float[grid.size()];
    Arrays.fill(ones, 1);
    float[] blurred = new float[ones.length];
    float[] product = new float[ones.length];
    try (Workers workers = new Workers(2, () -> false)) {
      window.cover(grid, workers, new Presence(ones, false), blurred);
      window.cover(grid, workers, new Presence(ones, true), product);
    }
    assertArrayEquals(blurred, product, 1e-6f);
  }

  /** Two Gaussian means of white noise covary as a Gaussian of the sum of their variances. */
  @Test
  void theCovarianceIsTheTextbookOne() {
    GaussianWindow narrow = new GaussianWindow(new double[] {1.5});
    GaussianWindow wide = new GaussianWindow(new double[] {2});
    assertEquals(
        Math.exp(-9 / (2 * 6.25)) / Math.sqrt(2 * Math.PI * 6.25),
        narrow.covariance(wide, Correlation.none(1), new int[] {3}),
        1e-3);
  }
}
