package psdenoise.engine.volume;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Function;
import net.imglib2.Interval;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;

/** The samples that processing has filled in, and that therefore take no part. Immutable. */
public final class Padding implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double value;
  private final int shortestRun;
  private final int[] axes;

  /**
   * Padding is every run of {@code value} along one of the image's {@code axes} that is at least
   * {@code shortestRun} long.
   */
  public Padding(double value, int shortestRun, int[] axes) {
    this.value = value;
    this.shortestRun = shortestRun;
    this.axes = axes.clone();
  }

  public double value() {
    return value;
  }

  /** Sets the padding among the samples of a box to NaN. The rule is local, so boxes agree. */
  void mark(Interval box, double[] samples, Interval image, Function<Interval, double[]> reader) {
    if (Arrays.stream(samples).noneMatch(sample -> sample == value)) {
      return;
    }
    long[] border = new long[box.numDimensions()];
    Arrays.stream(axes).forEach(axis -> border[axis] = shortestRun - 1L);
    Interval around = Intervals.intersect(image, Intervals.expand(box, border));
    double[] values = reader.apply(around);
    boolean[] padded = new boolean[values.length];
    Arrays.stream(axes).forEach(axis -> markRuns(values, around, axis, padded));
    long[] shape = around.dimensionsAsLongArray();
    long[] min = around.minAsLongArray();
    int width = (int) box.dimension(0);
    Rows.forEach(
        box,
        (position, start) -> {
          int from = (int) IntervalIndexer.positionWithOffsetToIndex(position, shape, min);
          for (int x = 0; x < width; x++) {
            samples[start + x] = padded[from + x] ? Double.NaN : samples[start + x];
          }
        });
  }

  private void markRuns(double[] values, Interval box, int axis, boolean[] padded) {
    int length = (int) box.dimension(axis);
    int stride = (int) IntervalIndexer.createAllocationSteps(box.dimensionsAsLongArray())[axis];
    for (int line = 0; line < values.length / length; line++) {
      int first = line / stride * stride * length + line % stride;
      for (int i = 0, run = 0; i < length; i++) {
        run = values[first + i * stride] == value ? run + 1 : 0;
        int fresh = run < shortestRun ? 0 : run == shortestRun ? run : 1;
        for (int back = 0; back < fresh; back++) {
          padded[first + (i - back) * stride] = true;
        }
      }
    }
  }
}
