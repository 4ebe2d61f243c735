package psdenoise;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * The classic method as the paper states it: doubles, all pairs, no code shared with the engine.
 */
public final class PlainSmoother {
  private final int[] shape;
  private final double[] spacing;
  private final DoubleBinaryOperator divergence;
  private final double lambda;
  private final int patch;

  public double[] estimate;
  public double[] weightSum;

  public PlainSmoother(
      int[] shape, double[] spacing, DoubleBinaryOperator divergence, double lambda, int patch) {
    this.shape = shape;
    this.spacing = spacing;
    this.divergence = divergence;
    this.lambda = lambda;
    this.patch = patch;
  }

  /** {@code prior} is the 0.1 that Poisson adds. */
  public void smooth(double[] y, double[] bandwidths, double prior) {
    estimate = null;
    List<int[]> patchOffsets = cube(patch);
    for (double h : bandwidths) {
      double[] nextEstimate = new double[y.length];
      double[] nextWeightSum = new double[y.length];
      List<int[]> offsets = cube((int) h).stream().filter(o -> location(o, h) > 0).toList();
      for (int i = 0; i < y.length; i++) {
        double sum = 0;
        for (int[] offset : offsets) {
          int j = neighbour(y, i, offset);
          if (j >= 0 && !Double.isNaN(y[i])) {
            double weight = location(offset, h) * adaptation(y, i, j, patchOffsets);
            nextWeightSum[i] += weight;
            sum += weight * y[j];
          }
        }
        nextEstimate[i] =
            Double.isNaN(y[i]) ? y[i] : (sum + prior / nextWeightSum[i]) / nextWeightSum[i];
      }
      estimate = nextEstimate;
      weightSum = nextWeightSum;
    }
  }

  /** V(h), by adding up the weights one by one. */
  double varianceReduction(double h) {
    double[] weights = cube((int) h).stream().mapToDouble(o -> location(o, h)).toArray();
    return Math.pow(Arrays.stream(weights).sum(), 2) / Arrays.stream(weights).map(w -> w * w).sum();
  }

  private double adaptation(double[] y, int i, int j, List<int[]> patchOffsets) {
    if (estimate == null) {
      return 1;
    }
    double penalty = 0;
    for (int[] p : patchOffsets) {
      int a = neighbour(y, i, p);
      int b = neighbour(y, j, p);
      if (a >= 0 && b >= 0) {
        penalty =
            Math.max(
                penalty,
                weightSum[a] * divergence.applyAsDouble(estimate[a], estimate[b]) / lambda);
      }
    }
    return Math.max(0, Math.min(1, (1 - penalty) / 0.75));
  }

  private double location(int[] offset, double h) {
    double squared = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      squared += offset[axis] * spacing[axis] * offset[axis] * spacing[axis];
    }
    return Math.max(0, 1 - squared / (h * h));
  }

  private int neighbour(double[] y, int index, int[] offset) {
    int result = index;
    for (int axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
      int position = index / stride % shape[axis] + offset[axis];
      if (position < 0 || position >= shape[axis]) {
        return -1;
      }
      result += offset[axis] * stride;
    }
    return Double.isNaN(y[result]) ? -1 : result;
  }

  private List<int[]> cube(int radius) {
    int side = 2 * radius + 1;
    return IntStream.range(0, (int) Math.pow(side, shape.length))
        .mapToObj(
            k ->
                IntStream.range(0, shape.length)
                    .map(axis -> k / (int) Math.pow(side, axis) % side - radius)
                    .toArray())
        .toList();
  }
}
