package psdenoise.imagej;

import ij.ImageStack;
import psdenoise.check.BadInputException;

/** The pixels of an open image. Of a virtual stack it holds one plane at a time. */
public final class ImagePlusReader implements Pixels {
  private final ImageStack stack;
  private int loadedPlane = -1;
  private Object loaded;

  public ImagePlusReader(ImageStack stack) {
    this.stack = stack;
  }

  @Override
  public synchronized void read(int plane, int colour, int firstRow, int rows, float[] into) {
    if (plane != loadedPlane) {
      // Not getProcessor, which would scan every plane for its range.
      loaded = stack.getPixels(plane + 1);
      loadedPlane = plane;
    }
    int start = firstRow * stack.getWidth();
    int count = rows * stack.getWidth();
    if (loaded instanceof float[]) {
      System.arraycopy(loaded, start, into, 0, count);
    } else if (loaded instanceof short[]) {
      short[] shorts = (short[]) loaded;
      for (int i = 0; i < count; i++) {
        into[i] = shorts[start + i] & 0xffff;
      }
    } else if (loaded instanceof byte[]) {
      byte[] bytes = (byte[]) loaded;
      for (int i = 0; i < count; i++) {
        into[i] = bytes[start + i] & 0xff;
      }
    } else if (loaded instanceof int[]) {
      int[] colours = (int[]) loaded;
      for (int i = 0; i < count; i++) {
        into[i] = (colours[start + i] >> (16 - 8 * colour)) & 0xff;
      }
    } else {
      throw new BadInputException(
          "Plane " + (plane + 1) + " of the stack cannot be read; open the image again.");
    }
  }
}
