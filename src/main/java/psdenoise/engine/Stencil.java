package psdenoise.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** The offsets within one bandwidth that can fall inside a grid, with their location weights. */
final class Stencil {
  private final List<int[]> offsets = new ArrayList<>();
  private final float[] weights;
  private final int[] reach;

  Stencil(double h, Grid grid) {
    this(h, grid, grid.perAxis(axis -> 1));
  }

  /** Only the offsets that are multiples of {@code strides}. */
  Stencil(double h, Grid grid, int[] strides) {
    DoubleStream.Builder found = DoubleStream.builder();
    reach = new int[grid.dimensions()];
    collect(grid, h, strides, grid.dimensions() - 1, 1, new int[grid.dimensions()], found);
    double[] exact = found.build().toArray();
    weights = new float[exact.length];
    for (int i = 0; i < exact.length; i++) {
      weights[i] = (float) exact[i];
    }
  }

  int size() {
    return weights.length;
  }

  /** The caller must not change the array. */
  int[] offset(int index) {
    return offsets.get(index);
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
      int axis,
      double weight,
      int[] offset,
      DoubleStream.Builder found) {
    if (axis < 0) {
      offsets.add(offset.clone());
      found.add(weight);
      return;
    }
    int farthest =
        (int) Math.min(grid.length(axis) - 1, h / grid.spacing(axis))
            / strides[axis]
            * strides[axis];
    for (int i = -farthest; i <= farthest; i += strides[axis]) {
      double distance = i * grid.spacing(axis) / h;
      if (weight > distance * distance) {
        offset[axis] = i;
        reach[axis] = Math.max(reach[axis], i);
        collect(grid, h, strides, axis - 1, weight - distance * distance, offset, found);
      }
    }
  }
}
