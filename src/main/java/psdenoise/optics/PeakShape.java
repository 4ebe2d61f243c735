package psdenoise.optics;

import java.util.Arrays;
import psdenoise.engine.block.Grid;

/**
 * Fits a Gaussian to the summit of a blurred spot or line.
 *
 * <p>The logarithm of a Gaussian is a parabola, whose second difference is 1 / variance wherever it
 * is taken. That needs the height over the background, which in turn follows from the band and the
 * variances, so the two are found by turns.
 */
final class PeakShape {
  private static final int ROUNDS = 5;

  /**
   * Relative difference of a round spot's curvatures that chance allows, times its significance.
   */
  private static final double CHANCE_ELONGATION = 3;

  /** Least relative difference of the curvatures of a line, however bright it is. */
  private static final double LEAST_ELONGATION = 0.3;

  private static final double LEAST_CURVATURE = 1e-6;

  private final Grid grid;
  private final int[] plane;
  private final PointSpread trial;
  private final float[] blurred;
  private final int summit;

  PeakShape(Grid grid, int[] plane, PointSpread trial, float[] blurred, int summit) {
    this.grid = grid;
    this.plane = plane;
    this.trial = trial;
    this.blurred = blurred;
    this.summit = summit;
  }

  /** The peak's variance along each axis, in samples; for a line, that across it in the plane. */
  double[] variances(double band, double significance) {
    double height = band;
    double[] relative = new double[grid.dimensions()];
    boolean line = false;
    for (int round = 0; round < ROUNDS; round++) {
      double assumed = height;
      Arrays.setAll(relative, axis -> curvature(axis, assumed));
      line = plane.length == 2 && toPrincipalAxes(relative, assumed, significance);
      // The wide blur keeps this share of the height that the narrow one leaves.
      double kept = 1;
      for (int axis = 0; axis < relative.length; axis++) {
        boolean along = line && axis == plane[1];
        double widening =
            Math.pow(BandFilter.wideSigma(trial.sigma(axis)) / trial.sigma(axis), 2) - 1;
        kept /= along ? 1 : Math.sqrt(1 + widening * Math.min(1, relative[axis]));
      }
      height = band / (1 - kept);
    }
    double[] variances = new double[relative.length];
    Arrays.setAll(variances, axis -> Math.pow(trial.sigma(axis), 2) / relative[axis]);
    return variances;
  }

  /**
   * Gives both axes of the plane their mean curvature, or for a line the greatest in any direction.
   * Returns whether the peak is a line.
   */
  private boolean toPrincipalAxes(double[] curvatures, double height, double significance) {
    int x = grid.stride(plane[0]);
    int y = grid.stride(plane[1]);
    double mixed =
        (bend(x + y, height) - bend(x - y, height))
            / 4
            * trial.sigma(plane[0])
            * trial.sigma(plane[1]);
    double mean = (curvatures[plane[0]] + curvatures[plane[1]]) / 2;
    double difference = Math.hypot((curvatures[plane[0]] - curvatures[plane[1]]) / 2, mixed);
    boolean line = difference > Math.max(LEAST_ELONGATION, CHANCE_ELONGATION / significance) * mean;
    curvatures[plane[0]] = line ? mean + difference : mean;
    curvatures[plane[1]] = curvatures[plane[0]];
    return line;
  }

  /** The trial's variance over the peak's; ½ along an axis that is too short to tell. */
  private double curvature(int axis, double height) {
    return grid.length(axis) < 3
        ? 0.5
        : Math.max(
            LEAST_CURVATURE, bend(grid.stride(axis), height) * Math.pow(trial.sigma(axis), 2));
  }

  /** The second difference of the logarithm, with its sign turned. */
  private double bend(int step, double height) {
    return -Math.log(share(summit - step, height) * share(summit + step, height));
  }

  private double share(int index, double height) {
    return Math.max(1e-3, 1 - (blurred[summit] - blurred[index]) / height);
  }
}
