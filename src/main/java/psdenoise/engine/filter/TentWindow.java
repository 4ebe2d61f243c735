package psdenoise.engine.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.Grid;

/** A local mean with triangular weights, whose cost does not depend on its width. */
public final class TentWindow {
  private final Grid grid;
  private final int[] boxRadii;

  /** {@code sigma} is the weights' standard deviation, in units of the finest voxel edge. */
  public TentWindow(double sigma, Grid grid) {
    this.grid = grid;
    // Two boxes of radius r have the variance 2r(r + 1)/3.
    boxRadii =
        grid.perAxis(
            axis ->
                (int)
                    Math.min(
                        grid.length(axis),
                        Math.round(
                            Math.sqrt(1.5 * Math.pow(sigma / grid.spacing(axis), 2) + 0.25)
                                - 0.5)));
  }

  /** 1 / Σw²: how many samples it averages, in effect. */
  public double samples() {
    return Arrays.stream(boxRadii)
        .mapToDouble(radius -> radius == 0 ? 1 : 1.5 * (2 * radius + 1))
        .reduce(1, (a, b) -> a * b);
  }

  public List<int[]> reaches() {
    return IntStream.range(0, boxRadii.length).mapToObj(this::reach).collect(Collectors.toList());
  }

  /** A pass for each axis, so that no block needs a wide margin all round. */
  public void apply(FieldStore store, Field... fields) {
    for (int axis = 0; axis < boxRadii.length; axis++) {
      int along = axis;
      LineFilters.Filter box = LineFilters.box(boxRadii[axis]);
      if (boxRadii[axis] > 0) {
        store.pass(
            reach(axis),
            block ->
                LineFilters.filter(
                    block,
                    Arrays.stream(fields).map(block::update).collect(Collectors.toList()),
                    along,
                    box,
                    box));
      }
    }
  }

  private int[] reach(int along) {
    return grid.perAxis(axis -> axis == along ? 2 * boxRadii[axis] : 0);
  }
}
