package psdenoise.engine.block;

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

  private final int[] sides;

  /** The bins' shape follows from the spacing alone, so all parts of a volume agree on it. */
  public Bins(Grid grid) {
    sides = grid.perAxis(axis -> 1);
    for (int doubling = 0; doubling < DOUBLINGS; doubling++) {
      IntStream.range(0, sides.length)
          .boxed()
          .min(Comparator.comparingDouble(axis -> sides[axis] * grid.spacing(axis)))
          .ifPresent(axis -> sides[axis] *= 2);
    }
  }

  public int side(int axis) {
    return sides[axis];
  }

  public int samples() {
    return 1 << DOUBLINGS;
  }

  /** The bins that a box of the volume touches. */
  Box covering(Box box) {
    int[] first = new int[sides.length];
    int[] counts = new int[sides.length];
    for (int axis = 0; axis < sides.length; axis++) {
      first[axis] = box.min[axis] / sides[axis];
      counts[axis] = (box.min[axis] + box.shape[axis] - 1) / sides[axis] + 1 - first[axis];
    }
    return new Box(first, counts);
  }
}
