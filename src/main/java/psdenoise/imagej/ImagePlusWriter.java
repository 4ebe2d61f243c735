package psdenoise.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import psdenoise.engine.block.Heap;
import psdenoise.io.ValueSink;

/** A result that becomes an ordinary image. */
public final class ImagePlusWriter extends ValueSink {
  private final ImageStack stack;

  public ImagePlusWriter(ImagePlus header, int width, int height) {
    super(header, width, height);
    Heap.require(bytes(header, width, height), "The result", "crop the image");
    stack = ImagePluses.blankStack(width, height, header.getImageStackSize(), header.getBitDepth());
  }

  /** The memory that a result takes. */
  public static long bytes(ImagePlus header, int width, int height) {
    return (long) width * height * header.getImageStackSize() * header.getBytesPerPixel();
  }

  public ImagePlus finish() {
    flush();
    return ImagePluses.dressLike(header, header.getTitle(), stack);
  }

  @Override
  protected void store(int plane, int colour, int firstRow, int rows, float[] numbers) {
    Object pixels = stack.getPixels(plane + 1);
    int start = firstRow * width;
    int count = rows * width;
    if (pixels instanceof float[]) {
      System.arraycopy(numbers, 0, pixels, start, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      int number = (int) numbers[i];
      if (pixels instanceof short[]) {
        ((short[]) pixels)[start + i] = (short) number;
      } else if (pixels instanceof byte[]) {
        ((byte[]) pixels)[start + i] = (byte) number;
      } else {
        ((int[]) pixels)[start + i] |= 0xff000000 | (number << (16 - 8 * colour));
      }
    }
  }
}
