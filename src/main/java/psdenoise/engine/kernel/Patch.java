package psdenoise.engine.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import psdenoise.engine.block.Grid;

/** The box around each sample of a pair, whose penalties are pooled into that of the pair. */
public final class Patch {
  final int[] radii;

  /** Whether the penalties are added up; otherwise the largest counts. */
  final boolean summed;

  private final int size;

  public Patch(int[] radii, boolean summed) {
    this.radii = radii;
    this.summed = summed;
    size = Arrays.stream(shape()).reduce(1, (a, b) -> a * b);
  }

  public static Patch none(Grid grid) {
    return new Patch(new int[grid.dimensions()], false);
  }

  int[] shape() {
    return Arrays.stream(radii).map(radius -> 2 * radius + 1).toArray();
  }

  public int size() {
    return size;
  }

  /** The rough cost of comparing two patches, in comparisons of single samples. */
  public int cost() {
    return size == 1 ? 1 : 5;
  }

  /** The margin along each axis that a step with this patch and a stencil needs. */
  public int[] reachWith(Stencil stencil) {
    return IntStream.range(0, radii.length)
        .map(axis -> radii[axis] + stencil.reach(axis))
        .toArray();
  }

  public int radius(int axis) {
    return radii[axis];
  }
}
