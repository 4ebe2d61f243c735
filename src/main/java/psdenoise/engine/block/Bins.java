package psdenoise.engine.block;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Small boxes of samples, on whose grid a map that varies slowly is kept. They are tied to the
 * volume's corner.
 */
public final class Bins {
  /**
   * The base-2 logarithm of a bin's size. 64 samples are a thirtieth of the smallest window on
   * bins.
   */
  private static final int DOUBLINGS = 6;

  /** The spacing from which an axis is too coarse for {@link #fine} bins to halve it. */
  private static final double COARSE_SPACING = 1.5;

  private final int[] sides;

  private Bins(int[] sides) {
    this.sides = sides;
  }

  /** The bins of fields. Their shape follows from the spacing, so all parts of a volume agree. */
  public Bins(Grid grid) {
    this(grid.perAxis(axis -> 1));
    for (int doubling = 0; doubling < DOUBLINGS; doubling++) {
      IntStream.range(0, sides.length)
          .boxed()
          .min(Comparator.comparingDouble(axis -> sides[axis] * grid.spacing(axis)))
          .ifPresent(axis -> sides[axis] *= 2);
    }
  }

  /** Bins of two samples along each finely sampled axis, for windows of a few samples. */
  public static Bins fine(Grid grid) {
    return new Bins(grid.perAxis(axis -> grid.spacing(axis) < COARSE_SPACING ? 2 : 1));
  }

  public int side(int axis) {
    return sides[axis];
  }

  public int samples() {
    return Arrays.stream(sides).reduce(1, (a, b) -> a * b);
  }

  /** The bins that a box of the volume touches. */
  public Box covering(Box box) {
    int[] first = new int[sides.length];
    int[] counts = new int[sides.length];
    for (int axis = 0; axis < sides.length; axis++) {
      first[axis] = box.min[axis] / sides[axis];
      counts[axis] = (box.min[axis] + box.shape[axis] - 1) / sides[axis] + 1 - first[axis];
    }
    return new Box(first, counts);
  }
}
