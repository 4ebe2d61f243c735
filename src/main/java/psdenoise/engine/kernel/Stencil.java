package psdenoise.engine.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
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
  private final int[] alongLastAxis;
  private final int[] reach;

  public Stencil(double h, Grid grid) {
    this(h, grid, grid.perAxis(axis -> 1));
  }

  /** Only the offsets that are multiples of {@code strides}. */
  public Stencil(double h, Grid grid, int[] strides) {
    DoubleStream.Builder found = DoubleStream.builder();
    reach = new int[grid.dimensions()];
    collect(grid, h, strides, 0, 1, new int[grid.dimensions()], found);
    double[] exact = found.build().toArray();
    weights = new float[exact.length];
    alongLastAxis = new int[exact.length];
    for (int i = 0; i < exact.length; i++) {
      weights[i] = (float) exact[i];
      alongLastAxis[i] = offsets.get(i)[reach.length - 1];
    }
  }

  public int size() {
    return weights.length;
  }

  /** The caller must not change the array. */
  int[] offset(int index) {
    return offsets.get(index);
  }

  int alongLastAxis(int index) {
    return alongLastAxis[index];
  }

  /** The end of the run of offsets that differ from this one only along the last axis. */
  int columnEnd(int index) {
    int end = index + 1;
    while (end < weights.length && alongLastAxis[end] > alongLastAxis[end - 1]) {
      end++;
    }
    return end;
  }

  /** How each offset changes an index into a grid. */
  int[] shifts(Grid grid) {
    int[] shifts = new int[weights.length];
    for (int i = 0; i < shifts.length; i++) {
      shifts[i] = (int) grid.index(offsets.get(i));
    }
    return shifts;
  }

  /** 1 − δ²/h². */
  float weight(int index) {
    return weights[index];
  }

  /** The largest offset along an axis. */
  int reach(int axis) {
    return reach[axis];
  }

  private void collect(
      Grid grid,
      double h,
      int[] strides,
      int depth,
      double weight,
      int[] offset,
      DoubleStream.Builder found) {
    int last = offset.length - 1;
    if (depth > last) {
      offsets.add(offset.clone());
      found.add(weight);
      return;
    }
    int axis = depth == last ? last : last - 1 - depth;
    int farthest =
        (int) Math.min(grid.length(axis) - 1, h / grid.spacing(axis))
            / strides[axis]
            * strides[axis];
    for (int i = -farthest; i <= farthest; i += strides[axis]) {
      double distance = i * grid.spacing(axis) / h;
      if (weight > distance * distance) {
        offset[axis] = i;
        reach[axis] = Math.max(reach[axis], i);
        collect(grid, h, strides, depth + 1, weight - distance * distance, offset, found);
      }
    }
  }
}
