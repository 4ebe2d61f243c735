package psdenoise.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.io.ImageDescription;

/** Chooses the part of an image that a report shows and tests: near the middle, with specimen. */
final class Placement {
  /** The side of a part of a plane. Four runs on it cost less than one on 512² pixels. */
  static final int SIDE = 224;

  private static final int SIDE_IN_VOLUME = 160;
  private static final int DEPTH = 24;

  /** The depth along each of two further axes, when a volume has four. */
  private static final int DEPTH_OF_TWO = 10;

  private Placement() {}

  /**
   * Of nine overlapping parts around the middle of {@code bounds}, the one with most contrast in
   * the pixels that take part. Only these are read, however large the image is.
   */
  static Interval in(Interval bounds, List<PixelSource> channels) {
    AxisMapping mapping = channels.get(0).mapping();
    long[] shape = shape(mapping);
    Interval best = centred(bounds, shape, mapping.interval());
    double most = contrast(best, channels);
    Interval middle = best;
    for (int place = 0; place < 9; place++) {
      long[] shift = {place % 3 - 1, place / 3 - 1, 0, 0};
      Arrays.setAll(
          shift,
          axis ->
              shift[axis]
                  * Math.max(0, Math.min(SIDE, (bounds.dimension(axis) - shape[axis]) / 2)));
      Interval moved = centred(Intervals.translate(middle, shift), shape, mapping.interval());
      double contrast = Intervals.equals(moved, middle) ? most : contrast(moved, channels);
      if (contrast > most) {
        most = contrast;
        best = moved;
      }
    }
    return best;
  }

  /** A box of at most this shape with the middle of another, moved to lie within {@code limits}. */
  static Interval centred(Interval around, long[] shape, Interval limits) {
    long[] size = new long[shape.length];
    long[] min = new long[shape.length];
    for (int axis = 0; axis < shape.length; axis++) {
      size[axis] = Math.min(shape[axis], limits.dimension(axis));
      long wanted = around.min(axis) + (around.dimension(axis) - size[axis]) / 2;
      min[axis] = Math.max(limits.min(axis), Math.min(wanted, limits.max(axis) - size[axis] + 1));
    }
    return FinalInterval.createMinSize(min, size);
  }

  private static long[] shape(AxisMapping mapping) {
    int[] deep =
        IntStream.of(ImageDescription.Z, ImageDescription.T)
            .filter(axis -> mapping.engineAxis(axis).isPresent())
            .toArray();
    long side = deep.length == 0 ? SIDE : SIDE_IN_VOLUME;
    long[] shape = {side, side, 1, 1};
    Arrays.stream(deep).forEach(axis -> shape[axis] = deep.length == 1 ? DEPTH : DEPTH_OF_TWO);
    return shape;
  }

  /** The sum over the channels of the logarithm of the middle plane's total absolute deviation. */
  private static double contrast(Interval part, List<PixelSource> channels) {
    Interval plane = centred(part, new long[] {SIDE, SIDE, 1, 1}, part);
    double score = 0;
    for (PixelSource channel : channels) {
      double[] values = channel.samples(plane);
      double sum = 0;
      int count = 0;
      for (double value : values) {
        if (Double.isFinite(value)) {
          sum += value;
          count++;
        }
      }
      double deviation = Double.MIN_NORMAL;
      for (double value : values) {
        deviation += Double.isFinite(value) ? Math.abs(value - sum / count) : 0;
      }
      score += Math.log(deviation);
    }
    return score;
  }
}
