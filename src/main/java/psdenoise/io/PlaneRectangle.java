package psdenoise.io;

import static psdenoise.io.ImageDescription.T;
import static psdenoise.io.ImageDescription.X;
import static psdenoise.io.ImageDescription.Y;
import static psdenoise.io.ImageDescription.Z;

import java.awt.Rectangle;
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

  public final Rectangle area;

  /** Where the rectangle begins in the box's array. */
  public final int start;

  private final int planeWidth;

  private PlaneRectangle(ImageDescription image, int band, Interval box, int index) {
    int depth = (int) box.dimension(Z);
    int slice = (int) box.min(Z) + index % depth;
    int frame = (int) box.min(T) + index / depth;
    plane =
        (frame * image.slices() + slice) * image.channels().size() + band / image.type().samples();
    sample = band % image.type().samples();
    area =
        new Rectangle(
            (int) box.min(X), (int) box.min(Y), (int) box.dimension(X), (int) box.dimension(Y));
    start = index * area.width * area.height;
    planeWidth = image.width();
  }

  public static List<PlaneRectangle> of(ImageDescription image, int band, Interval box) {
    if (!Intervals.contains(new FinalInterval(image.shape()), box)) {
      throw new IllegalArgumentException(Intervals.toString(box) + " is not part of the image.");
    }
    return IntStream.range(0, (int) (box.dimension(Z) * box.dimension(T)))
        .mapToObj(index -> new PlaneRectangle(image, band, box, index))
        .collect(Collectors.toList());
  }

  /** Visits the rectangle row by row, or in one run if it is as wide as the plane. */
  public <E extends Exception> void forEachRun(Run<E> run) throws E {
    int rowsTogether = area.width == planeWidth ? area.height : 1;
    for (int row = 0; row < area.height; row += rowsTogether) {
      long inPlane = (long) (area.y + row) * planeWidth + area.x;
      run.move(inPlane, start + row * area.width, rowsTogether * area.width);
    }
  }
}
