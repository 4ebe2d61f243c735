package psdenoise.engine.volume;

import net.imglib2.Interval;
import net.imglib2.Point;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;

/** Walks a box row by row, beside an array that holds the box in storage order. */
final class Rows {
  /**
   * Handles the row that begins at {@code position} in the image and {@code start} in the array.
   */
  interface Visitor {
    void visit(long[] position, int start);
  }

  private Rows() {}

  static void forEach(Interval box, Visitor visitor) {
    int width = (int) box.dimension(0);
    int size = (int) Intervals.numElements(box);
    long[] position = new long[box.numDimensions()];
    Point cursor = Point.wrap(position);
    for (int start = 0; start < size; start += width) {
      IntervalIndexer.indexToPositionForInterval(start, box, cursor);
      visitor.visit(position, start);
    }
  }
}
