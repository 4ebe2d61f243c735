package psdenoise.io.tiff;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import net.imglib2.Interval;
import psdenoise.check.BadInputException;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageWriter;
import psdenoise.io.PendingFile;
import psdenoise.io.PixelType;
import psdenoise.io.codec.SampleType;
import psdenoise.io.ijtiff.RawPlanes;
import psdenoise.io.ijtiff.Tag;
import psdenoise.io.ome.ResultXml;

/**
 * Writes an uncompressed OME-TIFF under a temporary name. The pixels of all images come first. The
 * directories follow at the end, when it is known whether they need BigTIFF.
 */
public final class OmeTiffFile implements AutoCloseable {
  /** Other readers take a strip whole. */
  private static final int STRIP_BYTES = 8 << 20;

  private static final long LAST_CLASSIC_OFFSET = 0xffffffffL;

  /** More than a directory takes, without its description and strips. */
  private static final int DIRECTORY_BYTES = 400;

  private final PendingFile pending;

  private final List<Image> images = new ArrayList<>();
  private long end = TiffDirectories.HEADER_BYTES;

  public OmeTiffFile(Path target) {
    pending = PendingFile.beside(target);
  }

  /** Begins the next series. */
  public ImageWriter add(ImageDescription description) {
    if (description.valueTable().isPresent() && !description.isSigned()) {
      throw new BadInputException(
          "OME-TIFF cannot hold the calibration function of "
              + description.title()
              + "; use output=float, or an ImageJ TIFF.");
    }
    Image image = new Image(description, end);
    end += image.planes.bytes() + image.planes.bytes() % 2;
    pending.expect(end);
    images.add(image);
    return image;
  }

  /** Completes the file under its temporary name, and returns what the user should know of it. */
  public Optional<String> finish(String creator) {
    ResultXml xml = ResultXml.of(images.stream().map(image -> image.description).toList(), creator);
    List<TiffDirectories.Entry> ofFirst =
        new ArrayList<>(
            List.of(
                TiffDirectories.text(Tag.DESCRIPTION, xml.text()),
                TiffDirectories.text(Tag.SOFTWARE, creator)));
    if (images.size() == 1) {
      ofFirst.addAll(ImageJTags.entriesFor(images.get(0).description));
    }
    long planes = images.stream().mapToLong(image -> image.description.planes()).sum();
    long size =
        end
            + end / STRIP_BYTES * 32
            + planes * DIRECTORY_BYTES
            + ofFirst.stream().mapToLong(TiffDirectories.Entry::bytes).sum();
    pending.fill(
        file ->
            writeDirectories(
                file,
                new TiffDirectories(ByteOrder.LITTLE_ENDIAN, size > LAST_CLASSIC_OFFSET, end),
                ofFirst,
                planes));
    pending.sync();
    return xml.note();
  }

  public void commit() {
    pending.commit();
  }

  @Override
  public void close() {
    pending.close();
  }

  private void writeDirectories(
      RandomAccessFile file, TiffDirectories tiff, List<TiffDirectories.Entry> ofFirst, long planes)
      throws IOException {
    file.seek(0);
    file.write(tiff.header());
    file.seek(end);
    long written = 0;
    for (Image image : images) {
      for (int plane = 0; plane < image.description.planes(); plane++) {
        List<TiffDirectories.Entry> entries = image.entries(tiff, plane);
        entries.addAll(written == 0 ? ofFirst : List.of());
        file.write(tiff.encode(entries, ++written == planes));
      }
    }
  }

  private final class Image implements ImageWriter {
    private final RawPlanes planes;
    private final long start;
    private ImageDescription description;

    Image(ImageDescription description, long start) {
      this.description = description;
      this.start = start;
      planes =
          new RawPlanes(
              description,
              ByteOrder.LITTLE_ENDIAN,
              description.isSigned() ? -SampleType.SIGNED_SHIFT : 0);
    }

    @Override
    public ImageDescription description() {
      return description;
    }

    @Override
    public void write(int band, Interval box, float[] numbers) {
      pending.fill(file -> planes.write(file, start, band, box, numbers));
    }

    @Override
    public void finish(ImageDescription complete) {
      description = complete;
    }

    List<TiffDirectories.Entry> entries(TiffDirectories tiff, int plane) {
      PixelType type = description.type();
      long rowBytes = planes.planeBytes() / description.height();
      long rows = Math.max(1, Math.min(description.height(), STRIP_BYTES / rowBytes));
      long[] firstRows =
          LongStream.iterate(0, row -> row < description.height(), row -> row + rows).toArray();
      List<TiffDirectories.Entry> entries =
          new ArrayList<>(
              List.of(
                  TiffDirectories.longs(Tag.WIDTH, description.width()),
                  TiffDirectories.longs(Tag.HEIGHT, description.height()),
                  TiffDirectories.shorts(Tag.BITS, Byte.SIZE * type.sampleBytes(), type.samples()),
                  TiffDirectories.shorts(
                      Tag.SAMPLE_FORMAT,
                      type == PixelType.FLOAT32 ? 3 : description.isSigned() ? 2 : 1,
                      type.samples()),
                  TiffDirectories.shorts(Tag.SAMPLES, type.samples(), 1),
                  TiffDirectories.shorts(Tag.COMPRESSION, 1, 1),
                  TiffDirectories.shorts(Tag.PHOTOMETRIC, type == PixelType.RGB ? 2 : 1, 1),
                  TiffDirectories.longs(Tag.ROWS_PER_STRIP, rows),
                  tiff.positions(
                      Tag.STRIP_OFFSETS,
                      LongStream.of(firstRows)
                          .map(row -> start + plane * planes.planeBytes() + row * rowBytes)
                          .toArray()),
                  TiffDirectories.longs(
                      Tag.STRIP_BYTES,
                      LongStream.of(firstRows)
                          .map(row -> Math.min(rows, description.height() - row) * rowBytes)
                          .toArray())));
      double across = 1e4 / description.axis(ImageDescription.X).micrometres();
      double down = 1e4 / description.axis(ImageDescription.Y).micrometres();
      boolean calibrated =
          Math.min(across, down) > 1e-2 && Math.max(across, down) < Integer.MAX_VALUE;
      entries.add(TiffDirectories.fraction(Tag.X_RESOLUTION, calibrated ? across : 1));
      entries.add(TiffDirectories.fraction(Tag.Y_RESOLUTION, calibrated ? down : 1));
      // Pixels to the centimetre, or no unit.
      entries.add(TiffDirectories.shorts(Tag.RESOLUTION_UNIT, calibrated ? 3 : 1, 1));
      return entries;
    }
  }
}
