package psdenoise.io.ijtiff;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.io.FileInfo;
import ij.io.FileSaver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import net.imglib2.Interval;
import psdenoise.check.BadInputException;
import psdenoise.imagej.ImagePluses;
import psdenoise.io.ColourTable;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageWriter;
import psdenoise.io.PendingFile;

/** Writes an uncompressed ImageJ TIFF, box by box. The caller commits and closes the file. */
public final class ImageJTiffWriter implements ImageWriter {
  /** The line in the TIFF description that marks our files. ImageJ drops it when it saves. */
  public static final String SIGNATURE = "creator=PS Denoise";

  /** Bytes left before the pixels, for each channel, for info that is added after the run. */
  private static final int INFO_ROOM = 4096;

  // Values of the photometric tag.
  private static final int WHITE_IS_ZERO = 0;
  private static final int PALETTE = 3;

  private final ByteOrder order =
      Prefs.intelByteOrder ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  private final PendingFile pending;
  private final RawPlanes planes;
  private ImageDescription description;
  private long firstPlane;

  public ImageJTiffWriter(ImageDescription description, PendingFile pending) {
    this.description = description;
    this.pending = pending;
    planes = new RawPlanes(description, order, false);
    // The header of an image that no disk holds might not fit in memory either.
    pending.expect(planes.bytes());
    firstPlane = (header().length / INFO_ROOM + 2L + description.channels().size()) * INFO_ROOM;
    pending.expect(firstPlane + planes.bytes());
  }

  @Override
  public ImageDescription description() {
    return description;
  }

  @Override
  public void finish(ImageDescription complete) {
    description = complete;
    pending.fill(
        file -> {
          byte[] header = header();
          if (header.length > firstPlane) {
            movePlanesTo(file, (header.length / INFO_ROOM + 1L) * INFO_ROOM);
            header = header();
          }
          file.seek(0);
          file.write(header);
        });
  }

  /** Opens the committed file as a virtual stack. */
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
  public void write(int band, Interval box, float[] numbers) {
    pending.fill(file -> planes.write(file, firstPlane, band, box, numbers));
  }

  /**
   * Encodes all that comes before the pixels. Past 4 GB there is only one directory, whose
   * description counts the planes that follow, as in ImageJ's own files.
   */
  private byte[] header() {
    TiffDirectories tiff = new TiffDirectories(order, false, TiffDirectories.HEADER_BYTES);
    planes.putFormat(tiff);
    putMetadata(tiff);
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    header.write(tiff.header(), 0, TiffDirectories.HEADER_BYTES);
    int directories =
        firstPlane + planes.bytes() > TiffDirectories.LAST_CLASSIC_OFFSET
            ? 1
            : description.planes();
    for (int plane = 0; plane < directories; plane++) {
      planes.putStrips(tiff, firstPlane, plane, Long.MAX_VALUE);
      byte[] directory = tiff.encode(plane == directories - 1);
      header.write(directory, 0, directory.length);
      tiff.remove(Tag.IMAGEJ_BYTE_COUNTS, Tag.IMAGEJ);
    }
    return header.toByteArray();
  }

  /** Takes the metadata from ImageJ, which is given a stand-in with planes of 1×1 pixel. */
  private void putMetadata(TiffDirectories tiff) {
    // Bio-Formats takes the frame interval for seconds, whatever its unit.
    ImageDescription inSeconds =
        description.withFrameInterval(description.axis(ImageDescription.T).seconds());
    ImagePlus standIn = ImagePluses.assemble(inSeconds, ImagePluses.blankPlanes(description, 1, 1));
    FileSaver saver = new FileSaver(standIn);
    FileInfo info = standIn.getFileInfo();
    tiff.text(Tag.DESCRIPTION, completed(saver.getDescriptionString()));
    double pixelWidth = Math.abs(description.axis(ImageDescription.X).step());
    double pixelHeight = Math.abs(description.axis(ImageDescription.Y).step());
    if (info.unit != null && pixelWidth != 0 && pixelHeight != 0) {
      tiff.resolution(1 / pixelWidth, 1 / pixelHeight, info.unit);
    }
    if (info.fileType == FileInfo.COLOR8) {
      tiff.shorts(Tag.PHOTOMETRIC, PALETTE);
    } else if (info.whiteIsZero) {
      tiff.shorts(Tag.PHOTOMETRIC, WHITE_IS_ZERO);
    }
    if (info.lutSize > 0 && info.fileType != FileInfo.GRAY8) {
      byte[][] lut = {info.reds, info.greens, info.blues};
      long[] map = new long[lut.length * ColourTable.SIZE];
      Arrays.setAll(
          map, i -> (lut[i / ColourTable.SIZE][i % ColourTable.SIZE] & 0xffL) << Byte.SIZE);
      tiff.shorts(Tag.COLOUR_MAP, map);
    }
    info.info = standIn.getInfoProperty();
    info.sliceLabels = description.labels();
    info.properties = standIn.getPropertiesAsArray();
    if (standIn.isComposite()) {
      saver.saveDisplayRangesAndLuts(standIn, info);
    }
    ImageJTags.put(tiff, description, info);
  }

  /** ImageJ's description, with our signature and the lines that ImageJ leaves out. */
  private String completed(String text) {
    String lines = "\n" + SIGNATURE + "\n";
    // ImageJ leaves out a z step of 1, which would then be taken as unknown.
    if (description.slices() > 1
        && description.axis(ImageDescription.Z).hasStep()
        && !text.contains("\nspacing=")) {
      lines += "spacing=1.0\n";
    }
    if (description.planes() > 1 && !text.contains("\nimages=")) {
      lines += "images=" + description.planes() + "\n";
    }
    return text.replaceFirst("\n", lines);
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
