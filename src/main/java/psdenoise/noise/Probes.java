package psdenoise.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;
import psdenoise.engine.Source;

/** Picks the boxes of an image from which its noise is estimated. */
final class Probes {
  private static final double GOLDEN_FRACTION = 0.6180339887498949;

  private Probes() {}

  /**
   * All boxes of a shape, or about {@code most} of them spread over the selected part of the image.
   * They come in storage order, so that a file is read front to back.
   */
  static List<Interval> spread(Source source, long[] shape, int most) {
    Interval image = source.selectedBounds();
    int n = image.numDimensions();
    long[] counts = new long[n];
    Arrays.setAll(counts, axis -> (image.dimension(axis) - 1) / shape[axis] + 1);
    long total = Intervals.numElements(counts);
    long taken = Math.min(total, most);
    List<Interval> boxes = new ArrayList<>();
    for (long i = 0; i < taken; i++) {
      // An irregular step, as a regular one could keep hitting the same column.
      long index = taken == total ? i : (long) ((i + i * GOLDEN_FRACTION % 1) * total / taken);
      long[] min = new long[n];
      long[] max = new long[n];
      IntervalIndexer.indexToPosition(index, counts, min);
      for (int axis = 0; axis < n; axis++) {
        min[axis] = image.min(axis) + min[axis] * shape[axis];
        max[axis] = Math.min(image.max(axis), min[axis] + shape[axis] - 1);
      }
      boxes.add(new FinalInterval(min, max));
    }
    return boxes;
  }
}
