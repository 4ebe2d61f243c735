package psdenoise.io.tiff;

import ij.io.FileInfo;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageWriter;
import psdenoise.io.PendingFile;
import psdenoise.io.PixelType;
import psdenoise.io.ijtiff.ImageJTags;
import psdenoise.io.ijtiff.RawPlanes;
import psdenoise.io.ijtiff.Tag;
import psdenoise.io.ijtiff.TiffDirectories;
import psdenoise.io.ome.ResultXml;
import psdenoise.io.ome.Unfolding;

/**
 * Writes an uncompressed OME-TIFF, which the caller commits and closes. The pixels of all images
 * come first. The directories follow at the end, when it is known whether they need BigTIFF.
 */
public final class OmeTiffFile {
  /** Largest strip, as other readers load a strip whole. */
  private static final int STRIP_BYTES = 8 << 20;

  private final PendingFile pending;
  private final List<Image> images = new ArrayList<>();
  private long end = TiffDirectories.HEADER_BYTES;

  public OmeTiffFile(PendingFile pending) {
    this.pending = pending;
  }

  /** Begins the next series. */
  public ImageWriter add(ImageDescription description) {
    description.requireNoFunction("OME-TIFF");
    return Unfolding.undone(description, this::append);
  }

  private ImageWriter append(ImageDescription description) {
    Image image = new Image(description, end);
    end += image.planes.bytes() + image.planes.bytes() % 2;
    pending.expect(end);
    images.add(image);
    return image;
  }

  /** Writes the metadata, and returns any notes for the user. */
  public List<String> finish(String creator) {
    ResultXml xml = ResultXml.of(images.stream().map(image -> image.description).toList(), creator);
    pending.fill(
        file -> {
          writeDirectories(file, false, xml.text(), creator);
          if (file.length() > TiffDirectories.LAST_CLASSIC_OFFSET) {
            writeDirectories(file, true, xml.text(), creator);
          }
        });
    List<String> notes = new ArrayList<>(xml.note().stream().toList());
    if (images.stream()
        .map(image -> image.description)
        .anyMatch(image -> inverted(image) > 0 && !isWhiteIsZero(image))) {
      notes.add(
          "The input is shown with 0 as white, which this OME-TIFF cannot say; invert its LUT in"
              + " the viewer, or write an ImageJ TIFF.");
    }
    return notes;
  }

  /**
   * Whether to mark 0 as white. Bio-Formats then inverts the bits of a pixel, which ruins floats.
   */
  private static boolean isWhiteIsZero(ImageDescription image) {
    return inverted(image) == image.channels().size() && image.type() != PixelType.FLOAT32;
  }

  private static long inverted(ImageDescription image) {
    return image.channels().stream().filter(channel -> channel.colours().isInverted()).count();
  }

  private void writeDirectories(RandomAccessFile file, boolean big, String xml, String creator)
      throws IOException {
    TiffDirectories tiff = new TiffDirectories(ByteOrder.LITTLE_ENDIAN, big, end);
    tiff.text(Tag.DESCRIPTION, xml);
    tiff.text(Tag.SOFTWARE, creator);
    if (images.size() == 1) {
      putImageJTags(tiff, images.get(0).description);
    }
    file.seek(0);
    file.write(tiff.header());
    file.seek(end);
    long left = images.stream().mapToLong(image -> image.description.planes()).sum();
    for (Image image : images) {
      image.planes.putFormat(tiff);
      if (isWhiteIsZero(image.description)) {
        tiff.shorts(Tag.PHOTOMETRIC, Photometry.WHITE_IS_ZERO);
      }
      putResolution(tiff, image.description);
      for (int plane = 0; plane < image.description.planes(); plane++) {
        image.planes.putStrips(tiff, image.start, plane, STRIP_BYTES);
        file.write(tiff.encode(--left == 0));
        tiff.remove(Tag.DESCRIPTION, Tag.SOFTWARE, Tag.IMAGEJ_BYTE_COUNTS, Tag.IMAGEJ);
      }
    }
  }

  /**
   * Keeps what OME's XML has no place for: an overlay, and labels that are not just the names of
   * channels.
   */
  private static void putImageJTags(TiffDirectories tiff, ImageDescription image) {
    FileInfo info = new FileInfo();
    if (IntStream.range(0, image.planes())
        .anyMatch(
            plane -> !image.label(plane).equals(image.label(plane % image.channels().size())))) {
      info.sliceLabels = image.labels();
    }
    ImageJTags.put(tiff, image, info);
  }

  private static void putResolution(TiffDirectories tiff, ImageDescription image) {
    double across = 1e4 / image.axis(ImageDescription.X).micrometres();
    double down = 1e4 / image.axis(ImageDescription.Y).micrometres();
    if (Math.min(across, down) > 1e-2 && Math.max(across, down) < Integer.MAX_VALUE) {
      tiff.resolution(across, down, "cm");
    } else {
      tiff.resolution(1, 1, "");
    }
  }

  private final class Image implements ImageWriter {
    private final RawPlanes planes;
    private final long start;
    private ImageDescription description;

    Image(ImageDescription description, long start) {
      this.description = description;
      this.start = start;
      planes = new RawPlanes(description, ByteOrder.LITTLE_ENDIAN, description.isSigned());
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
  }
}
