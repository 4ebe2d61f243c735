package psdenoise.imagej;

import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.awt.Polygon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.imglib2.Point;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.engine.volume.FloatImages;

/** The pixels that a user points at, as x, y, z, t counted from 0. */
public final class Points {
  private Points() {}

  /**
   * The pixel at these coordinates, by default in the plane on display. It must be in the image.
   */
  public static long[] at(SourceImage image, double... coordinates) {
    long[] shape = image.description().shape();
    long[] point = {0, 0, image.currentSlice(), image.currentFrame()};
    boolean valid =
        coordinates.length >= 1
            && coordinates.length <= point.length
            && (coordinates.length > 1 || image.description().height() == 1);
    for (int i = 0; valid && i < coordinates.length; i++) {
      // The third number of a time series is its frame.
      int axis = i == 2 && coordinates.length == 3 && image.description().slices() == 1 ? 3 : i;
      point[axis] = (long) Math.floor(coordinates[i]);
      valid = point[axis] >= 0 && point[axis] < shape[axis];
    }
    if (!valid) {
      throw new BadInputException(
          String.format(
              "at=%s is not a pixel of this %sx%sx%sx%s image; give x,y or x,y,z or x,y,z,t,"
                  + " counted from 0.",
              Numbers.list(coordinates), shape[0], shape[1], shape[2], shape[3]));
    }
    return point;
  }

  /** The pixels of a point selection, each on the plane where it was set. */
  public static List<long[]> selected(SourceImage image) {
    List<long[]> points = new ArrayList<>();
    if (image.roi() instanceof PointRoi) {
      PointRoi roi = (PointRoi) image.roi();
      Polygon pixels = roi.getPolygon();
      for (int i = 0; i < pixels.npoints; i++) {
        int plane = roi.getPointPosition(i);
        ImagePlus opened = image.opened().orElseThrow(IllegalStateException::new);
        int[] position =
            opened.convertIndexToPosition(
                plane >= 1 && plane <= opened.getStackSize() ? plane : opened.getCurrentSlice());
        points.add(
            at(image, pixels.xpoints[i], pixels.ypoints[i], position[1] - 1, position[2] - 1));
      }
    }
    return points;
  }

  /**
   * The 1-D signal: a one-row image, or the pixels under a line selection. They are not
   * interpolated, which would correlate their noise.
   */
  public static Optional<float[]> signal(SourceImage image, int channel) {
    Roi roi = image.roi();
    RandomAccessibleInterval<FloatType> plane =
        Views.hyperSlice(
            Views.hyperSlice(image.channel(channel), 3, image.currentFrame()),
            2,
            image.currentSlice());
    if (roi == null || !roi.isLine()) {
      return image.description().height() == 1
              && image.description().slices() * image.description().frames() == 1
          ? Optional.of(FloatImages.flat(plane))
          : Optional.empty();
    }
    FloatPolygon line = roi.getInterpolatedPolygon(1, false);
    RandomAccess<FloatType> pixel = plane.randomAccess();
    float[] values = new float[line.npoints];
    int count = 0;
    for (int i = 0; i < line.npoints; i++) {
      Point next = new Point(Math.round(line.xpoints[i]), Math.round(line.ypoints[i]));
      if (Intervals.contains(plane, next)
          && (count == 0
              || !Arrays.equals(next.positionAsLongArray(), pixel.positionAsLongArray()))) {
        values[count++] = pixel.setPositionAndGet(next).get();
      }
    }
    if (count == 0) {
      throw new BadInputException("The line lies outside the image; move it or select none.");
    }
    return Optional.of(Arrays.copyOf(values, count));
  }
}
