package psdenoise.io.ijtiff;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import net.imglib2.Interval;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageWriter;
import psdenoise.io.PixelType;
import psdenoise.io.PlaneRectangle;

/** The planes of an image, uncompressed and one after the other in a file that is being written. */
public final class RawPlanes {
  private final ImageDescription image;
  private final ByteOrder order;
  private final boolean signed;
  private final int pixelBytes;

  /** If {@code signed}, ImageJ's shifted 16-bit numbers are stored as signed ones. */
  public RawPlanes(ImageDescription image, ByteOrder order, boolean signed) {
    this.image = image;
    this.order = order;
    this.signed = signed;
    pixelBytes = image.type().sampleBytes() * image.type().samples();
  }

  private long planeBytes() {
    return (long) image.width() * image.height() * pixelBytes;
  }

  public long bytes() {
    return planeBytes() * image.planes();
  }

  /** Sets the tags that give the planes' size, pixel type and orientation. */
  public void putFormat(TiffDirectories tiff) {
    PixelType type = image.type();
    long[] perSample = new long[type.samples()];
    tiff.longs(Tag.WIDTH, image.width());
    tiff.longs(Tag.HEIGHT, image.height());
    tiff.shorts(Tag.SAMPLES, type.samples());
    Arrays.fill(perSample, (long) Byte.SIZE * type.sampleBytes());
    tiff.shorts(Tag.BITS, perSample);
    Arrays.fill(perSample, type == PixelType.FLOAT32 ? 3 : signed ? 2 : 1);
    tiff.shorts(Tag.SAMPLE_FORMAT, perSample);
    tiff.shorts(Tag.COMPRESSION, 1);
    tiff.shorts(Tag.PHOTOMETRIC, type == PixelType.RGB ? 2 : 1);
    tiff.remove(Tag.ORIENTATION);
    image.metadata(Orientation.class).ifPresent(own -> tiff.shorts(Tag.ORIENTATION, own.code));
  }

  /** Sets the tags that locate one plane, in strips of up to {@code stripBytes} or of one row. */
  public void putStrips(TiffDirectories tiff, long start, int plane, long stripBytes) {
    long rowBytes = (long) image.width() * pixelBytes;
    long rows = Math.max(1, Math.min(image.height(), stripBytes / rowBytes));
    long[] offsets = new long[(int) ((image.height() - 1) / rows + 1)];
    long[] counts = new long[offsets.length];
    for (int strip = 0; strip < offsets.length; strip++) {
      offsets[strip] = start + plane * planeBytes() + strip * rows * rowBytes;
      long count = Math.min(rows, image.height() - strip * rows) * rowBytes;
      // Readers work out a length of 0 from the plane's size.
      counts[strip] = count > TiffDirectories.LAST_CLASSIC_OFFSET ? 0 : count;
    }
    tiff.longs(Tag.ROWS_PER_STRIP, rows);
    tiff.offsets(Tag.STRIP_OFFSETS, offsets);
    tiff.longs(Tag.STRIP_BYTES, counts);
  }

  /** As {@link ImageWriter#write}, for planes that begin at {@code start}. */
  public void write(RandomAccessFile file, long start, int band, Interval box, float[] numbers)
      throws IOException {
    for (PlaneRectangle part : PlaneRectangle.of(image, band, box)) {
      long planeStart = start + part.plane * planeBytes();
      part.forEachRun(
          (inPlane, inArray, length) ->
              writeRun(
                  file, planeStart + inPlane * pixelBytes, part.sample, numbers, inArray, length));
    }
  }

  private void writeRun(
      RandomAccessFile file, long position, int colour, float[] numbers, int at, int count)
      throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count * pixelBytes).order(order);
    if (image.type() == PixelType.RGB) {
      // The other two colours lie between these bytes, and may have been written already.
      file.seek(position);
      long written = Math.max(0, file.length() - position);
      file.readFully(bytes.array(), 0, (int) Math.min(bytes.capacity(), written));
    }
    if (pixelBytes == Float.BYTES) {
      bytes.asFloatBuffer().put(numbers, at, count);
    } else if (pixelBytes == Short.BYTES) {
      int shift = signed ? Short.MIN_VALUE : 0;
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
