package psdenoise.engine.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import psdenoise.engine.block.Grid;

/**
 * The offsets within one bandwidth that can fall inside a grid, with their location weights.
 *
 * <p>The last axis runs fastest, for {@link LineSum}; then the first, so that offsets which follow
 * each other read the same cache lines.
 */
public final class Stencil {
  private final List<int[]> offsets = new ArrayList<>();
  private final float[] weights;
  private final int[] reach;
  private final int[] strides;
  private final double faintest;

  public Stencil(double h, Grid grid) {
    this(h, grid, grid.perAxis(axis -> 1), 0);
  }

  /** A sparse stencil: offsets that are multiples of the strides and weigh more than a limit. */
  public Stencil(double h, Grid grid, int[] strides, double faintest) {
    this.faintest = faintest;
    DoubleStream.Builder found = DoubleStream.builder();
    reach = new int[grid.dimensions()];
    this.strides = strides;
    collect(grid, h, 0, 1, new int[grid.dimensions()], found);
    double[] exact = found.build().toArray();
    weights = new float[exact.length];
    for (int i = 0; i < exact.length; i++) {
      weights[i] = (float) exact[i];
    }
  }

  private Stencil(Stencil full, IntPredicate kept) {
    int[] indices = IntStream.range(0, full.size()).filter(kept).toArray();
    weights = new float[indices.length];
    for (int k = 0; k < indices.length; k++) {
      offsets.add(full.offset(indices[k]));
      weights[k] = full.weight(indices[k]);
    }
    faintest = full.faintest;
    reach = full.reach;
    strides = full.strides;
  }

  private Stencil(Stencil sparse, int[] steps) {
    UnaryOperator<int[]> thin =
        offset ->
            IntStream.range(0, steps.length).map(axis -> offset[axis] / steps[axis]).toArray();
    sparse.offsets.stream().map(thin).forEach(offsets::add);
    weights = sparse.weights;
    faintest = sparse.faintest;
    reach = thin.apply(sparse.reach);
    strides = thin.apply(sparse.strides);
  }

  /**
   * Only the corners and centres of boxes of two strides: the offsets that are an even number of
   * strides along all axes that the stencil spans, or an odd number along all.
   */
  public Stencil staggered() {
    return new Stencil(
        this,
        k ->
            IntStream.range(0, reach.length)
                    .filter(axis -> reach[axis] > 0)
                    .map(axis -> Math.floorMod(offset(k)[axis] / strides[axis], 2))
                    .distinct()
                    .count()
                <= 1);
  }

  public int size() {
    return weights.length;
  }

  /** An offset along each axis. The caller must not change the array. */
  int[] offset(int index) {
    return offsets.get(index);
  }

  int alongLastAxis(int index) {
    return offsets.get(index)[reach.length - 1];
  }

  /** The end of the run of offsets that differ from this one only along the last axis. */
  int columnEnd(int index) {
    int end = index + 1;
    while (end < weights.length && alongLastAxis(end) > alongLastAxis(end - 1)) {
      end++;
    }
    return end;
  }

  /** The distance between the offsets along an axis. */
  int stride(int axis) {
    return strides[axis];
  }

  /** This stencil on a grid of only the rows that lie {@code steps} apart. */
  Stencil thinned(int[] steps) {
    return new Stencil(this, steps);
  }

  /** How each offset changes an index into a grid. */
  int[] shifts(Grid grid) {
    return offsets.stream().mapToInt(offset -> (int) grid.index(offset)).toArray();
  }

  /** The location weight 1 − δ²/h² of an offset of length δ. */
  float weight(int index) {
    return weights[index];
  }

  /** The largest offset along an axis. */
  int reach(int axis) {
    return reach[axis];
  }

  private void collect(
      Grid grid, double h, int depth, double weight, int[] offset, DoubleStream.Builder found) {
    int last = offset.length - 1;
    if (depth > last) {
      offsets.add(offset.clone());
      found.add(weight);
      return;
    }
    int axis = depth == last ? last : last - 1 - depth;
    int radius = (int) Math.min(grid.length(axis) - 1, h / grid.spacing(axis));
    int farthest = radius / strides[axis] * strides[axis];
    for (int i = -farthest; i <= farthest; i += strides[axis]) {
      double distance = i * grid.spacing(axis) / h;
      if (weight - faintest > distance * distance) {
        offset[axis] = i;
        reach[axis] = Math.max(reach[axis], i);
        collect(grid, h, depth + 1, weight - distance * distance, offset, found);
      }
    }
  }

  /** The indices of the offsets, sorted with the first axis slowest. */
  int[] firstAxisSlowest() {
    Comparator<Integer> order =
        IntStream.range(0, reach.length)
            .mapToObj(axis -> Comparator.<Integer>comparingInt(k -> offsets.get(k)[axis]))
            .reduce(Comparator::thenComparing)
            .orElseThrow(IllegalStateException::new);
    return IntStream.range(0, size()).boxed().sorted(order).mapToInt(k -> k).toArray();
  }
}
