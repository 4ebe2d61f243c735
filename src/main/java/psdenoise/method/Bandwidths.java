package psdenoise.method;

import java.util.stream.IntStream;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Heap;

/** The bandwidth of each step: the h at which the kernel mean's variance has fallen by 1.25^k. */
public final class Bandwidths {
  private static final double GROWTH = 1.25;

  /** The largest neighbourhood. Merely listing a larger one would take minutes or gigabytes. */
  private static final double MOST_NEIGHBOURS = 4e6;

  /** The memory for one neighbour, summed over the stencils of all steps. */
  private static final int BYTES_PER_NEIGHBOUR = 200;

  private Bandwidths() {}

  public static double defaultHmax(int dimensions) {
    return dimensions == 1 ? 250 : dimensions == 2 ? 12 : dimensions == 3 ? 5 : 3;
  }

  public static double[] upTo(double hmax, Grid grid) {
    requireFeasible(hmax, grid);
    int last = (int) Math.floor(Math.log(varianceReduction(hmax, grid)) / Math.log(GROWTH));
    int first = Math.min(last, grid.dimensions() == 1 ? 1 : grid.dimensions() == 2 ? 3 : 6);
    return IntStream.rangeClosed(first, last)
        .mapToDouble(k -> solve(Math.pow(GROWTH, k), hmax, grid))
        .toArray();
  }

  /** The h with V(h) = reduction. */
  public static double withReduction(double reduction, Grid grid) {
    double high = 2;
    while (varianceReduction(high, grid) < reduction) {
      high *= 1.5;
    }
    return solve(reduction, high, grid);
  }

  /** V(h) = (Σw)² / Σw² of the location weights on the unbounded grid. */
  public static double varianceReduction(double h, Grid grid) {
    double[] sums = new double[2];
    addWeights(grid, grid.dimensions() - 1, 1, h, sums);
    return sums[0] * sums[0] / sums[1];
  }

  /** N̄: the sum of the location weights on the unbounded grid. */
  public static double weightSum(double h, Grid grid) {
    double[] sums = new double[2];
    addWeights(grid, grid.dimensions() - 1, 1, h, sums);
    return sums[0];
  }

  private static void addWeights(Grid grid, int axis, double weight, double h, double[] sums) {
    double drop = Math.pow(grid.spacing(axis) / h, 2);
    double reach = Math.floor(Math.sqrt(weight / drop));
    if (axis > 0) {
      for (int i = (int) -reach; i <= reach; i++) {
        addWeights(grid, axis - 1, Math.max(0, weight - drop * i * i), h, sums);
      }
      return;
    }
    // A whole row at once, from the closed forms of Σi² and Σi⁴.
    double count = 2 * reach + 1;
    double squares = reach * (reach + 1) * count / 3;
    double fourths = squares * (3 * reach * reach + 3 * reach - 1) / 5;
    sums[0] += count * weight - drop * squares;
    sums[1] += count * weight * weight - 2 * weight * drop * squares + drop * drop * fourths;
  }

  private static double solve(double reduction, double hmax, Grid grid) {
    double low = 1;
    double high = hmax;
    while (high - low > 1e-12 * high) {
      double middle = (low + high) / 2;
      if (varianceReduction(middle, grid) < reduction) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public static void requireFeasible(double hmax, Grid grid) {
    double box = 1;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      box *= 2 * Math.ceil(hmax / grid.spacing(axis)) - 1;
    }
    if (box > MOST_NEIGHBOURS) {
      throw new BadInputException(
          String.format(
              "hmax=%s spans %s neighbours of each pixel and the limit is %s; use a smaller hmax.",
              Numbers.exact(hmax), Numbers.rounded(box, 2), Numbers.exact(MOST_NEIGHBOURS)));
    }
    Heap.require(
        (long) (box * BYTES_PER_NEIGHBOUR), "hmax=" + Numbers.exact(hmax), "use a smaller hmax");
  }
}
