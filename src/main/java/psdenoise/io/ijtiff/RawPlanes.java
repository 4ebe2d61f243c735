package psdenoise.io.ijtiff;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import net.imglib2.Interval;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageWriter;
import psdenoise.io.PixelType;
import psdenoise.io.PlaneRectangle;

/** The planes of an image, uncompressed and one after the other in a file that is being written. */
public final class RawPlanes {
  private final ImageDescription image;
  private final ByteOrder order;
  private final int shift;
  private final int pixelBytes;

  /** {@code shift} is added to each 16-bit number. */
  public RawPlanes(ImageDescription image, ByteOrder order, int shift) {
    this.image = image;
    this.order = order;
    this.shift = shift;
    pixelBytes = image.type().sampleBytes() * image.type().samples();
  }

  public long planeBytes() {
    return (long) image.width() * image.height() * pixelBytes;
  }

  public long bytes() {
    return planeBytes() * image.planes();
  }

  /** As {@link ImageWriter#write}, for planes that begin at {@code start}. */
  public void write(RandomAccessFile file, long start, int band, Interval box, float[] numbers)
      throws IOException {
    for (PlaneRectangle part : PlaneRectangle.of(image, band, box)) {
      part.forEachRun(
          (inPlane, inArray, length) ->
              writeRun(
                  file,
                  start + part.plane * planeBytes() + inPlane * pixelBytes,
                  part.sample,
                  numbers,
                  inArray,
                  length));
    }
  }

  private void writeRun(
      RandomAccessFile file, long position, int colour, float[] numbers, int at, int count)
      throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count * pixelBytes).order(order);
    if (image.type() == PixelType.RGB) {
      // The other two colours lie between these bytes, and may have been written already.
      file.seek(position);
      file.readFully(
          bytes.array(),
          0,
          (int) Math.max(0, Math.min(bytes.capacity(), file.length() - position)));
    }
    if (pixelBytes == Float.BYTES) {
      bytes.asFloatBuffer().put(numbers, at, count);
    } else if (pixelBytes == Short.BYTES) {
      for (int i = 0; i < count; i++) {
        bytes.putShort(Short.BYTES * i, (short) ((int) numbers[at + i] + shift));
      }
    } else {
      for (int i = 0; i < count; i++) {
        bytes.put(i * pixelBytes + colour, (byte) (int) numbers[at + i]);
      }
    }
    file.seek(position);
    file.write(bytes.array());
  }
}
