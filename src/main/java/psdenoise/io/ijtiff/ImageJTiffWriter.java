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
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.imagej.ImagePlusReader;
import psdenoise.imagej.ImagePluses;
import psdenoise.imagej.Pixels;
import psdenoise.io.PendingFile;
import psdenoise.io.ValueSink;

/** A result that goes straight to an uncompressed ImageJ TIFF, band by band. */
public final class ImageJTiffWriter extends ValueSink implements AutoCloseable {
  /** Room, for each channel, for the lines of info that are known only after the run. */
  private static final int INFO_ROOM = 4096;

  private final PendingFile pending;
  private final RandomAccessFile file;
  private final ByteOrder order;
  private final int pixelBytes;
  private final long planeBytes;
  private final int planes;
  private long firstPlane;

  public ImageJTiffWriter(ImagePlus header, int width, int height, Path target) {
    super(header, width, height);
    pixelBytes = header.getBitDepth() / 8;
    planeBytes = (long) width * height * pixelBytes;
    planes = header.getImageStackSize();
    pending = new PendingFile(target);
    try {
      byte[] encoded = TiffHeader.encode(header);
      order = TiffHeader.byteOrder(encoded);
      firstPlane = (encoded.length / INFO_ROOM + 2L + header.getNChannels()) * INFO_ROOM;
      requireRoomBeside(Collections.emptyList());
      file = new RandomAccessFile(pending.path().toFile(), "rw");
    } catch (IOException e) {
      pending.close();
      throw pending.failure(e);
    }
  }

  /** Writes an image that is in memory. */
  public static ImageJTiffWriter filledWith(ImagePlus image, Path target) {
    ImagePlus header =
        ImagePluses.dressLike(
            image,
            image.getTitle(),
            ImagePluses.blankStack(1, 1, image.getImageStackSize(), image.getBitDepth()));
    ImageJTiffWriter sink =
        new ImageJTiffWriter(header, image.getWidth(), image.getHeight(), target);
    try {
      Pixels pixels = new ImagePlusReader(image.getImageStack());
      float[] numbers = new float[image.getWidth() * image.getHeight()];
      for (int plane = 0; plane < sink.planes; plane++) {
        for (int colour = 0; colour < (sink.pixelBytes == 3 ? 3 : 1); colour++) {
          pixels.read(plane, colour, 0, image.getHeight(), numbers);
          sink.store(plane, colour, 0, image.getHeight(), numbers);
        }
      }
      return sink;
    } catch (RuntimeException | Error e) {
      sink.close();
      throw e;
    }
  }

  /** Refuses at once if this and other results that are still unwritten would overfill the disk. */
  public void requireRoomWith(List<ImageJTiffWriter> unwritten) {
    pending.fill(path -> requireRoomBeside(unwritten));
  }

  private void requireRoomBeside(List<ImageJTiffWriter> others) throws IOException {
    long needed = firstPlane + planeBytes * planes;
    for (ImageJTiffWriter other : others) {
      if (other != this
          && other.file.length() == 0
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
  public void finish() {
    flush();
    pending.fill(
        path -> {
          byte[] encoded = TiffHeader.encode(header);
          if (encoded.length > firstPlane) {
            movePlanesTo((encoded.length / INFO_ROOM + 1L) * INFO_ROOM);
          }
          TiffHeader.pointAt(encoded, width, height, firstPlane, planeBytes, planes);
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
    image.setTitle(header.getTitle());
    ImagePluses.copyProperties(header, image);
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
  protected void store(int plane, int colour, int firstRow, int rows, float[] numbers) {
    int count = rows * width;
    long position = firstPlane + plane * planeBytes + (long) firstRow * width * pixelBytes;
    ByteBuffer bytes = ByteBuffer.allocate(count * pixelBytes).order(order);
    pending.fill(
        path -> {
          if (colour > 0) {
            file.seek(position);
            file.readFully(bytes.array());
          }
          if (pixelBytes == 4) {
            bytes.asFloatBuffer().put(numbers, 0, count);
          }
          for (int i = 0; pixelBytes < 4 && i < count; i++) {
            if (pixelBytes == 2) {
              bytes.putShort(2 * i, (short) (int) numbers[i]);
            } else {
              bytes.put(i * pixelBytes + colour, (byte) (int) numbers[i]);
            }
          }
          file.seek(position);
          file.write(bytes.array());
        });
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
