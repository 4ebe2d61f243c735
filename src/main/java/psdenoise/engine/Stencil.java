package psdenoise.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** The offsets within one bandwidth that can fall inside a grid, with their location weights. */
public final class Stencil {
  private final List<int[]> offsets = new ArrayList<>();
  private final float[] weights;

  public Stencil(double h, Grid grid) {
    DoubleStream.Builder found = DoubleStream.builder();
    collect(grid, h, grid.dimensions() - 1, 1, new int[grid.dimensions()], found);
    double[] exact = found.build().toArray();
    weights = new float[exact.length];
    for (int i = 0; i < exact.length; i++) {
      weights[i] = (float) exact[i];
    }
  }

  public int size() {
    return weights.length;
  }

  /** The caller must not change the array. */
  public int[] offset(int index) {
    return offsets.get(index);
  }

  /** 1 − δ²/h². */
  public float weight(int index) {
    return weights[index];
  }

  private void collect(
      Grid grid, double h, int axis, double weight, int[] offset, DoubleStream.Builder found) {
    if (axis < 0) {
      offsets.add(offset.clone());
      found.add(weight);
      return;
    }
    int reach = (int) Math.min(grid.length(axis) - 1, h / grid.spacing(axis));
    for (int i = -reach; i <= reach; i++) {
      double distance = i * grid.spacing(axis) / h;
      if (weight > distance * distance) {
        offset[axis] = i;
        collect(grid, h, axis - 1, weight - distance * distance, offset, found);
      }
    }
  }
}
