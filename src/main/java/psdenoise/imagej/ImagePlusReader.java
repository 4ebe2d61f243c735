package psdenoise.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import net.imglib2.Interval;
import psdenoise.check.BadInputException;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.PlaneRectangle;

/** Reads an open image. Of a virtual stack it holds one plane at a time. */
public final class ImagePlusReader implements ImageReader {
  private final ImageDescription description;
  private final ImageStack stack;
  private int loadedPlane = -1;
  private Object loaded;

  public ImagePlusReader(ImagePlus image) {
    description = ImagePluses.describe(image);
    stack = image.getImageStack();
  }

  @Override
  public ImageDescription description() {
    return description;
  }

  @Override
  public synchronized void read(int band, Interval box, float[] into) {
    for (PlaneRectangle part : PlaneRectangle.of(description, band, box)) {
      if (part.plane != loadedPlane) {
        // Asking for the processor would scan every plane for its range.
        loaded = stack.getPixels(part.plane + 1);
        loadedPlane = part.plane;
      }
      part.forEachRun(
          (inPlane, inArray, length) -> copy((int) inPlane, part.sample, into, inArray, length));
    }
  }

  private void copy(int start, int colour, float[] into, int at, int count) {
    if (loaded instanceof float[]) {
      System.arraycopy(loaded, start, into, at, count);
    } else if (loaded instanceof short[]) {
      short[] shorts = (short[]) loaded;
      for (int i = 0; i < count; i++) {
        into[at + i] = shorts[start + i] & 0xffff;
      }
    } else if (loaded instanceof byte[]) {
      byte[] bytes = (byte[]) loaded;
      for (int i = 0; i < count; i++) {
        into[at + i] = bytes[start + i] & 0xff;
      }
    } else if (loaded instanceof int[]) {
      int[] colours = (int[]) loaded;
      for (int i = 0; i < count; i++) {
        into[at + i] = (colours[start + i] >> (16 - 8 * colour)) & 0xff;
      }
    } else {
      throw new BadInputException(
          "Plane " + (loadedPlane + 1) + " of the stack cannot be read; open the image again.");
    }
  }
}
