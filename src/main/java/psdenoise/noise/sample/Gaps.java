package psdenoise.noise.sample;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import psdenoise.engine.block.Workers;

/**
 * Fills scattered missing pixels of a sample with values that are as noisy as their neighbours, so
 * that measures which need whole cells still work.
 *
 * <p>A gap gets the value that its neighbours predict, plus the prediction error of a nearby pixel
 * with a random sign. The predictor is fitted to the sample, and the two steps alternate, so the
 * filling also takes on the noise's correlation.
 */
final class Gaps {
  /** The neighbours, as x and y. Each stands for its opposite too, which shares its weight. */
  private static final int[][] NEIGHBOURS = {
    {1, 0}, {0, 1}, {1, 1}, {1, -1}, {2, 0}, {0, 2}, {2, 1}, {2, -1}, {1, 2}, {1, -2}, {2, 2},
    {2, -2}
  };

  /** How far a gap may lie from the data on both sides. Anything wider is the outside of a mask. */
  private static final int WIDEST = 4;

  private static final int ROUNDS = 10;
  private static final int FITTED_PIXELS = 20_000;

  private final ProbePlane plane;
  private final boolean[] missing;
  private final SplittableRandom random = new SplittableRandom(1);

  private Gaps(ProbePlane plane) {
    this.plane = plane;
    missing = new boolean[plane.width * plane.height];
    IntStream.range(0, missing.length)
        .forEach(i -> missing[i] = Double.isNaN(plane.get(i % plane.width, i / plane.width)));
  }

  /** Changes the probes in place, in each of their planes along two axes of the image. */
  static void bridge(List<Probe> probes, int[] imageAxes, Workers workers) {
    List<Gaps> all =
        probes.stream()
            .filter(
                probe ->
                    imageAxes.length > 0 && Arrays.stream(probe.values).anyMatch(Double::isNaN))
            .flatMap(probe -> ProbePlane.layersOf(probe, imageAxes).stream())
            .map(Gaps::new)
            .filter(Gaps::interpolate)
            .collect(Collectors.toList());
    double[] weights = Arrays.copyOf(new double[] {2, 2, 1, 1}, NEIGHBOURS.length);
    for (int round = 0; round < ROUNDS && !all.isEmpty(); round++) {
      double[] used = round == 0 ? weights : fitWeights(all);
      workers.forEach(all.size(), () -> index -> all.get(index).redraw(used));
    }
  }

  /** Gives each narrow gap a first value, and tells whether there is any. */
  private boolean interpolate() {
    boolean any = false;
    for (int i = 0; i < missing.length; i++) {
      for (int axis = 0; axis < 2 && missing[i]; axis++) {
        int x = i % plane.width;
        int y = i / plane.width;
        double between = (nearest(x, y, 1 - axis, axis) + nearest(x, y, axis - 1, -axis)) / 2;
        if (!Double.isNaN(between)) {
          plane.values[plane.index(x, y)] = between;
          any = true;
        }
      }
    }
    return any;
  }

  private double nearest(int x, int y, int dx, int dy) {
    for (int step = 1; step <= WIDEST; step++) {
      if (isData(x + step * dx, y + step * dy)) {
        return plane.get(x + step * dx, y + step * dy);
      }
    }
    return Double.NaN;
  }

  private boolean isData(int x, int y) {
    return !Double.isNaN(plane.get(x, y)) && !missing[y * plane.width + x];
  }

  /** Least squares for weights that add up to 1, in which every place counts alike. */
  private static double[] fitWeights(List<Gaps> all) {
    int n = NEIGHBOURS.length;
    RealMatrix products = MatrixUtils.createRealIdentityMatrix(n).scalarMultiply(1e-6);
    int step = 1 + 2 * (all.size() * all.get(0).missing.length / FITTED_PIXELS / 2);
    for (Gaps gaps : all) {
      for (int i = 0; i < gaps.missing.length; i += step) {
        if (!gaps.missing[i]) {
          RealVector steps =
              new ArrayRealVector(gaps.steps(i % gaps.plane.width, i / gaps.plane.width));
          double size = steps.dotProduct(steps);
          products = size > 0 ? products.add(steps.outerProduct(steps.mapDivide(size))) : products;
        }
      }
    }
    return new LUDecomposition(products).getSolver().solve(new ArrayRealVector(n, 1.0)).toArray();
  }

  /** For each pair of neighbours, the sum of the steps to those of them that exist. */
  private double[] steps(int x, int y) {
    double[] steps = new double[NEIGHBOURS.length];
    for (int kind = 0; kind < steps.length; kind++) {
      double ahead = plane.get(x + NEIGHBOURS[kind][0], y + NEIGHBOURS[kind][1]) - plane.get(x, y);
      double behind = plane.get(x - NEIGHBOURS[kind][0], y - NEIGHBOURS[kind][1]) - plane.get(x, y);
      steps[kind] = (Double.isNaN(ahead) ? 0 : ahead) + (Double.isNaN(behind) ? 0 : behind);
    }
    return steps;
  }

  private double predictionError(int x, int y, double[] weights) {
    return MathArrays.linearCombination(steps(x, y), weights) / (2 * StatUtils.sum(weights));
  }

  private void redraw(double[] weights) {
    for (int i = 0; i < missing.length; i++) {
      int x = i % plane.width;
      int y = i / plane.width;
      if (missing[i] && !Double.isNaN(plane.get(x, y))) {
        int lenderX;
        int lenderY;
        do {
          lenderX = x + random.nextInt(-WIDEST, WIDEST + 1);
          lenderY = y + random.nextInt(-WIDEST, WIDEST + 1);
        } while (!isData(lenderX, lenderY));
        plane.values[plane.index(x, y)] +=
            predictionError(x, y, weights)
                + (random.nextBoolean() ? 1 : -1) * predictionError(lenderX, lenderY, weights);
      }
    }
  }
}
