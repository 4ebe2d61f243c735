package psdenoise.io;

import net.imglib2.Interval;

/** Takes the stored numbers of an image, box by box and in any order. */
public interface ImageWriter {
  /** The description with which the image was begun. */
  ImageDescription description();

  /** Writes a box as {@link ImageReader#read} gives it. The numbers must fit the pixel type. */
  void write(int band, Interval box, float[] numbers);

  /** Completes the image. Its shape and type are as begun, but the rest may have been added to. */
  void finish(ImageDescription complete);
}
