package psdenoise.io.ijtiff;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import net.imglib2.Interval;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.imagej.ImagePluses;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageWriter;
import psdenoise.io.PendingFile;
import psdenoise.io.PixelType;
import psdenoise.io.PlaneRectangle;

/** Writes an uncompressed ImageJ TIFF, box by box and under a temporary name. */
public final class ImageJTiffWriter implements ImageWriter, AutoCloseable {
  /** Room, for each channel, for the lines of info that are known only after the run. */
  private static final int INFO_ROOM = 4096;

  private final PendingFile pending;
  private ImageDescription description;
  private final RandomAccessFile file;
  private final ByteOrder order;
  private final int pixelBytes;
  private final long planeBytes;
  private final int planes;
  private long firstPlane;

  /** Until then, the disk does not show the room that this file will take. */
  private boolean begun;

  public ImageJTiffWriter(ImageDescription description, Path target) {
    this.description = description;
    pixelBytes = description.type().sampleBytes() * description.type().samples();
    planeBytes = (long) description.width() * description.height() * pixelBytes;
    planes = description.planes();
    pending = new PendingFile(target);
    try {
      byte[] encoded = TiffHeader.encode(description);
      order = TiffHeader.byteOrder(encoded);
      firstPlane = (encoded.length / INFO_ROOM + 2L + description.channels().size()) * INFO_ROOM;
      requireRoomBeside(Collections.emptyList());
      file = new RandomAccessFile(pending.path().toFile(), "rw");
    } catch (IOException e) {
      pending.close();
      throw pending.failure(e);
    }
  }

  @Override
  public ImageDescription description() {
    return description;
  }

  /** Refuses at once if this and other results that are still unwritten would overfill the disk. */
  public void requireRoomWith(List<ImageJTiffWriter> unwritten) {
    pending.fill(path -> requireRoomBeside(unwritten));
  }

  private void requireRoomBeside(List<ImageJTiffWriter> others) throws IOException {
    long needed = firstPlane + planeBytes * planes;
    for (ImageJTiffWriter other : others) {
      if (other != this
          && !other.begun
          && Files.getFileStore(other.pending.path()).equals(Files.getFileStore(pending.path()))) {
        needed += other.firstPlane + other.planeBytes * other.planes;
      }
    }
    long free = pending.path().toFile().getUsableSpace();
    if (needed > free) {
      throw new IOException(
          "it needs "
              + Numbers.bytes(needed)
              + " and the disk has "
              + Numbers.bytes(free)
              + " free");
    }
  }

  /** Completes the file under its temporary name. */
  @Override
  public void finish(ImageDescription complete) {
    description = complete;
    pending.fill(
        path -> {
          byte[] encoded = TiffHeader.encode(complete);
          if (encoded.length > firstPlane) {
            movePlanesTo((encoded.length / INFO_ROOM + 1L) * INFO_ROOM);
          }
          TiffHeader.pointAt(
              encoded, complete.width(), complete.height(), firstPlane, planeBytes, planes);
          file.seek(0);
          file.write(encoded);
          file.close();
        });
  }

  /** Gives the finished file its name. */
  public void commit() {
    pending.commit();
  }

  /** The committed file, read plane by plane as it is looked at. */
  public ImagePlus openVirtual(Path path) {
    ImagePlus image = IJ.openVirtual(path.toString());
    if (image == null) {
      throw new BadInputException(
          "ImageJ cannot open the result "
              + path
              + "; open it with File > Import > TIFF Virtual Stack.");
    }
    image.setTitle(description.title());
    ImagePluses.copyProperties(description, image);
    return image;
  }

  @Override
  public void close() {
    try {
      pending.fill(path -> file.close());
    } finally {
      pending.close();
    }
  }

  @Override
  public void write(int band, Interval box, float[] numbers) {
    begun = true;
    pending.fill(
        path -> {
          for (PlaneRectangle part : PlaneRectangle.of(description, band, box)) {
            part.forEachRun(
                (inPlane, inArray, length) ->
                    writeRun(
                        firstPlane + part.plane * planeBytes + inPlane * pixelBytes,
                        part.sample,
                        numbers,
                        inArray,
                        length));
          }
        });
  }

  private void writeRun(long position, int colour, float[] numbers, int at, int count)
      throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count * pixelBytes).order(order);
    if (description.type() == PixelType.RGB) {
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
        bytes.putShort(Short.BYTES * i, (short) (int) numbers[at + i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        bytes.put(i * pixelBytes + colour, (byte) (int) numbers[at + i]);
      }
    }
    file.seek(position);
    file.write(bytes.array());
  }

  private void movePlanesTo(long start) throws IOException {
    byte[] chunk = new byte[1 << 20];
    for (long left = planeBytes * planes; left > 0; ) {
      int length = (int) Math.min(chunk.length, left);
      left -= length;
      file.seek(firstPlane + left);
      file.readFully(chunk, 0, length);
      file.seek(start + left);
      file.write(chunk, 0, length);
    }
    firstPlane = start;
  }
}
