package psdenoise.io.ijtiff;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import net.imglib2.Interval;
import psdenoise.check.BadInputException;
import psdenoise.imagej.ImagePluses;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageWriter;
import psdenoise.io.PendingFile;

/** Writes an uncompressed ImageJ TIFF, box by box and under a temporary name. */
public final class ImageJTiffWriter implements ImageWriter, AutoCloseable {
  /** The line of the description that tells our files from others. ImageJ does not copy it. */
  public static final String SIGNATURE = "creator=PS Denoise";

  /** Room, for each channel, for the lines of info that are known only after the run. */
  private static final int INFO_ROOM = 4096;

  private final PendingFile pending;
  private ImageDescription description;

  private final RawPlanes planes;
  private long firstPlane;

  public ImageJTiffWriter(ImageDescription description, Path target) {
    this.description = description;
    pending = PendingFile.beside(target);
    try {
      // The header of an image that no disk holds might not fit in memory either.
      pending.expect(new RawPlanes(description, ByteOrder.BIG_ENDIAN, 0).bytes());
      byte[] encoded = TiffHeader.encode(description);
      planes = new RawPlanes(description, TiffHeader.byteOrder(encoded), 0);
      firstPlane = (encoded.length / INFO_ROOM + 2L + description.channels().size()) * INFO_ROOM;
      pending.expect(firstPlane + planes.bytes());
    } catch (IOException e) {
      pending.close();
      throw new UncheckedIOException(e);
    } catch (UncheckedIOException e) {
      pending.close();
      throw e;
    }
  }

  @Override
  public ImageDescription description() {
    return description;
  }

  /** Completes the file under its temporary name. */
  @Override
  public void finish(ImageDescription complete) {
    description = complete;
    pending.fill(
        file -> {
          byte[] encoded = TiffHeader.encode(complete);
          if (encoded.length > firstPlane) {
            movePlanesTo(file, (encoded.length / INFO_ROOM + 1L) * INFO_ROOM);
          }
          TiffHeader.pointAt(
              encoded,
              complete.width(),
              complete.height(),
              firstPlane,
              planes.planeBytes(),
              complete.planes());
          file.seek(0);
          file.write(encoded);
        });
    pending.sync();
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
    pending.close();
  }

  @Override
  public void write(int band, Interval box, float[] numbers) {
    pending.fill(file -> planes.write(file, firstPlane, band, box, numbers));
  }

  private void movePlanesTo(RandomAccessFile file, long start) throws IOException {
    byte[] chunk = new byte[1 << 20];
    for (long left = planes.bytes(); left > 0; ) {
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
