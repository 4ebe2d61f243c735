package psdenoise.method.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Indices;
import psdenoise.engine.kernel.Patch;
import psdenoise.engine.kernel.Stencil;
import psdenoise.method.Bandwidths;

/** Chooses the steps of the automatic method for a grid. */
final class AutoSteps {
  /** The variance reductions of the near steps, which grow by a factor of 2.65. */
  private static final double[] REDUCTIONS = {2.3, 6.095, 16.152, 42.8};

  /** The same for a stack, which does as well without the third. */
  private static final double[] STACK_REDUCTIONS = {2.3, 6.095, 42.8};

  /** A far stencil's radius, in strides. The stride starts at half of h and doubles. */
  private static final double FAR_RADIUS = 2.3;

  private static final double FIRST_STRIDE = 0.5;

  /** Least growth of h for which a last step is worth its time. */
  private static final double LEAST_GROWTH = 1.15;

  /**
   * Location weight below which neighbours are dropped from the last near step on, as they are a
   * third of the work and do little. The stencil is widened slightly to make up for them.
   */
  private static final double FAINTEST_WEIGHT = 0.25;

  private static final double WIDENING = 1.03;

  private static final int PATCH_SAMPLES = 25;
  private static final int LONGEST_PATCH_RADIUS = 5;

  private AutoSteps() {}

  static List<AutoStep> upTo(double hmax, Optional<Integer> patchRadius, Grid grid, boolean stack) {
    double[] reductions = stack ? STACK_REDUCTIONS : REDUCTIONS;
    int last = reductions.length - 1;
    int[] radii =
        patchRadius.map(radius -> grid.perAxis(axis -> radius)).orElseGet(() -> compactRadii(grid));
    Patch patch = new Patch(radii, true);
    List<AutoStep> steps = new ArrayList<>();
    double h = 0;
    for (int step = 0; step <= last && (step == 0 || h * LEAST_GROWTH < hmax); step++) {
      double before = h;
      h = Math.min(hmax, Bandwidths.withReduction(reductions[step], grid));
      Stencil stencil =
          step < last ? new Stencil(h, grid) : trimmed(h, grid, grid.perAxis(axis -> 1));
      steps.add(new AutoStep(step, 0, h, before, stencil, step == 0 ? Patch.none(grid) : patch));
    }
    for (double stride = Math.max(1, Math.rint(h * FIRST_STRIDE));
        h * LEAST_GROWTH < hmax && stride < grid.extent();
        stride *= 2) {
      double before = h;
      // Variances add when kernels are applied in turn.
      double radius = Math.min(FAR_RADIUS * stride, Math.sqrt(hmax * hmax - h * h));
      h = Math.min(hmax, Math.hypot(h, radius));
      int far = steps.get(steps.size() - 1).farSteps + 1;
      Patch compared = far == 1 ? patch : Patch.none(grid);
      steps.add(new AutoStep(steps.size(), far, h, before, sparseStencil(radius, grid), compared));
    }
    return steps;
  }

  /** The bandwidth at which an estimate in a flat region averages a few thousand samples. */
  static double defaultHmax(Grid grid) {
    return Math.rint(Bandwidths.withReduction(grid.dimensions() == 1 ? 1200 : 5400, grid));
  }

  private static Stencil sparseStencil(double radius, Grid grid) {
    double stride = radius / FAR_RADIUS;
    int[] strides = grid.perAxis(axis -> (int) Math.max(1, Math.rint(stride / grid.spacing(axis))));
    Stencil stencil = trimmed(radius, grid, strides);
    if (grid.dimensions() <= 2) {
      return stencil;
    }
    // Estimates are smooth, so in a volume half the neighbours do as well as all. If one axis is
    // coarse, staggering can leave too few.
    Stencil staggered = stencil.staggered();
    return 3 * staggered.size() >= stencil.size() ? staggered : stencil;
  }

  private static Stencil trimmed(double h, Grid grid, int[] strides) {
    return new Stencil(WIDENING * h, grid, strides, FAINTEST_WEIGHT);
  }

  /** The default patch, grown along the axis that is shortest in space until it is large enough. */
  private static int[] compactRadii(Grid grid) {
    int[] radii = new int[grid.dimensions()];
    while (new Patch(radii, true).size() < PATCH_SAMPLES) {
      int shortest =
          Indices.ofLeast(radii.length, axis -> (radii[axis] + 0.7) * grid.spacing(axis));
      if (radii[shortest] == LONGEST_PATCH_RADIUS) {
        break;
      }
      radii[shortest]++;
    }
    return radii;
  }
}
