package psdenoise.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import net.imglib2.Interval;
import psdenoise.engine.block.Heap;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageWriter;
import psdenoise.io.PixelType;
import psdenoise.io.PlaneRectangle;

/** Writes an {@link ImagePlus} in memory. */
public final class ImagePlusWriter implements ImageWriter {
  private final ImageDescription description;
  private final ImageStack stack;
  private ImagePlus image;

  public ImagePlusWriter(ImageDescription description) {
    this.description = description;
    Heap.require(bytes(description), "The result", "crop the image");
    stack = ImagePluses.blankPlanes(description, description.width(), description.height());
  }

  /** The bytes that an image takes in memory. */
  public static long bytes(ImageDescription image) {
    int pixelBytes = image.type() == PixelType.RGB ? Integer.BYTES : image.type().sampleBytes();
    return (long) image.width() * image.height() * image.planes() * pixelBytes;
  }

  @Override
  public ImageDescription description() {
    return description;
  }

  @Override
  public void write(int band, Interval box, float[] numbers) {
    for (PlaneRectangle part : PlaneRectangle.of(description, band, box)) {
      part.forEachRun(
          (inPlane, inArray, length) -> copy(numbers, inArray, part, (int) inPlane, length));
    }
  }

  @Override
  public void finish(ImageDescription complete) {
    image = ImagePluses.assemble(complete, stack);
  }

  /** The result; null until {@link #finish}. */
  public ImagePlus image() {
    return image;
  }

  private void copy(float[] numbers, int at, PlaneRectangle part, int start, int count) {
    Object pixels = stack.getPixels(part.plane + 1);
    if (pixels instanceof float[]) {
      System.arraycopy(numbers, at, pixels, start, count);
      return;
    }
    int shift = 16 - 8 * part.sample;
    for (int i = 0; i < count; i++) {
      int number = (int) numbers[at + i];
      if (pixels instanceof short[]) {
        ((short[]) pixels)[start + i] = (short) number;
      } else if (pixels instanceof byte[]) {
        ((byte[]) pixels)[start + i] = (byte) number;
      } else {
        int[] colours = (int[]) pixels;
        colours[start + i] =
            (colours[start + i] & ~(0xff << shift)) | 0xff000000 | (number << shift);
      }
    }
  }
}
