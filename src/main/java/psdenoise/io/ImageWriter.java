package psdenoise.io;

import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** Takes the stored numbers of an image, box by box and in any order. */
public interface ImageWriter {
  /** The description with which the image was begun. */
  ImageDescription description();

  /** The counterpart of {@link ImageReader#read}. The numbers must fit the pixel type. */
  void write(int band, Interval box, float[] numbers);

  /** Completes the image. Its shape and type are as begun, but the rest may have been added to. */
  void finish(ImageDescription complete);

  /** Takes all pixels of an image of the same shape and type. */
  default void copy(ImageReader source) {
    ImageDescription image = description();
    float[] plane = new float[Math.multiplyExact(image.width(), image.height())];
    for (int band = 0; band < image.channels().size() * image.type().samples(); band++) {
      for (int index = 0; index < image.slices() * image.frames(); index++) {
        Interval box =
            Intervals.createMinSize(
                0,
                0,
                index % image.slices(),
                index / image.slices(),
                image.width(),
                image.height(),
                1,
                1);
        source.read(band, box, plane);
        write(band, box, plane);
      }
    }
  }
}
