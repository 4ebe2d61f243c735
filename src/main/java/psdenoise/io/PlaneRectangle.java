package psdenoise.io;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** The part of a box that lies in one plane, for formats that keep an image plane by plane. */
public final class PlaneRectangle {
  /** Moves samples that follow each other both in the plane and in the box's array. */
  public interface Run<E extends Exception> {
    void move(long inPlane, int inArray, int length) throws E;
  }

  public final int plane;

  /** The colour in an RGB image, otherwise 0. */
  public final int sample;

  public final int x;
  public final int y;
  public final int width;
  public final int height;

  /** Where the rectangle begins in the box's array. */
  public final int start;

  private final int planeWidth;

  private PlaneRectangle(ImageDescription image, int band, Interval box, int index) {
    int depth = (int) box.dimension(ImageDescription.Z);
    plane =
        image.plane(
            band / image.type().samples(),
            (int) box.min(ImageDescription.Z) + index % depth,
            (int) box.min(ImageDescription.T) + index / depth);
    sample = band % image.type().samples();
    x = (int) box.min(ImageDescription.X);
    y = (int) box.min(ImageDescription.Y);
    width = (int) box.dimension(ImageDescription.X);
    height = (int) box.dimension(ImageDescription.Y);
    start = index * width * height;
    planeWidth = image.width();
  }

  public static List<PlaneRectangle> of(ImageDescription image, int band, Interval box) {
    if (!Intervals.contains(new FinalInterval(image.shape()), box)) {
      throw new IllegalArgumentException(Intervals.toString(box) + " is not part of the image.");
    }
    return IntStream.range(
            0, (int) (box.dimension(ImageDescription.Z) * box.dimension(ImageDescription.T)))
        .mapToObj(index -> new PlaneRectangle(image, band, box, index))
        .collect(Collectors.toList());
  }

  /** Whole rows are moved in one run. */
  public <E extends Exception> void forEachRun(Run<E> run) throws E {
    int rowsTogether = width == planeWidth ? height : 1;
    for (int row = 0; row < height; row += rowsTogether) {
      run.move((long) (y + row) * planeWidth + x, start + row * width, rowsTogether * width);
    }
  }
}
