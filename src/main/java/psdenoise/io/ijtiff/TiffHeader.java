package psdenoise.io.ijtiff;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.RoiEncoder;
import ij.io.TiffDecoder;
import ij.io.TiffEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import psdenoise.imagej.ImagePluses;
import psdenoise.io.ImageDescription;

/**
 * Everything of an ImageJ TIFF but its pixels. ImageJ encodes a stand-in of 1×1 pixel that has all
 * the metadata, and each directory is then pointed at a plane of the real size.
 */
final class TiffHeader {
  private static final long LAST_OFFSET = 0xffffffffL;
  private static final int ENTRY = 12;

  private TiffHeader() {}

  static byte[] encode(ImageDescription image) throws IOException {
    ImagePlus header = ImagePluses.assemble(image, ImagePluses.blankPlanes(image, 1, 1));
    FileSaver saver = new FileSaver(header);
    FileInfo info = header.getFileInfo();
    if (info.fileType == FileInfo.RGB48) {
      info.fileType = FileInfo.GRAY16_UNSIGNED;
    }
    info.description = saver.getDescriptionString();
    if (info.nImages > 1 && !info.description.contains("\nimages=")) {
      info.description = info.description.replaceFirst("\n", "\nimages=" + info.nImages + "\n");
    }
    // ImageJ leaves out a step of 1, which would then be taken as unknown.
    if (image.slices() > 1
        && image.axis(ImageDescription.Z).hasStep()
        && !info.description.contains("\nspacing=")) {
      info.description = info.description.replaceFirst("\n", "\nspacing=1.0\n");
    }
    info.description =
        info.description.replaceFirst("\n", "\n" + ImageJTiffWriter.SIGNATURE + "\n");
    info.info = header.getInfoProperty();
    info.sliceLabels =
        IntStream.range(0, info.nImages)
            .mapToObj(plane -> image.label(plane).orElse(null))
            .toArray(String[]::new);
    info.properties = header.getPropertiesAsArray();
    Overlay overlay = header.getOverlay();
    if (overlay != null && overlay.size() > 0) {
      info.overlay =
          Arrays.stream(overlay.toArray()).map(RoiEncoder::saveAsByteArray).toArray(byte[][]::new);
    }
    if (header.isComposite()) {
      saver.saveDisplayRangesAndLuts(header, info);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new TiffEncoder(info).write(bytes);
    byte[] tiff = bytes.toByteArray();
    refineResolution(tiff, image);
    return tiff;
  }

  /**
   * ImageJ keeps six decimals of the pixels in a unit, which makes a pixel of 6500 nm half a
   * percent too large.
   */
  private static void refineResolution(byte[] tiff, ImageDescription image) {
    ByteBuffer buffer = ByteBuffer.wrap(tiff).order(byteOrder(tiff));
    int first = buffer.getInt(4);
    for (int entry = first + 2;
        entry < first + 2 + buffer.getShort(first) * ENTRY;
        entry += ENTRY) {
      int axis = buffer.getShort(entry) - TiffDecoder.X_RESOLUTION;
      if ((axis == ImageDescription.X || axis == ImageDescription.Y)
          && image.axis(axis).step() > 0) {
        Fractions.put(
            ByteBuffer.wrap(tiff, buffer.getInt(entry + 8), Long.BYTES).order(buffer.order()),
            1 / image.axis(axis).step());
      }
    }
  }

  static ByteOrder byteOrder(byte[] tiff) {
    return tiff[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  /**
   * Past 4 GB only the first directory remains, and its description counts the planes that follow.
   * That is how ImageJ itself saves such stacks.
   */
  static void pointAt(
      byte[] tiff, int width, int height, long firstPlane, long planeBytes, int planes) {
    ByteBuffer buffer = ByteBuffer.wrap(tiff).order(byteOrder(tiff));
    boolean addressable = firstPlane + planeBytes * planes <= LAST_OFFSET;
    long offset = firstPlane;
    for (int directory = buffer.getInt(4); directory != 0; offset += planeBytes) {
      int end = directory + 2 + buffer.getShort(directory) * ENTRY;
      for (int entry = directory + 2; entry < end; entry += ENTRY) {
        int tag = buffer.getShort(entry);
        long value =
            tag == TiffDecoder.IMAGE_WIDTH
                ? width
                : tag == TiffDecoder.IMAGE_LENGTH || tag == TiffDecoder.ROWS_PER_STRIP
                    ? height
                    : tag == TiffDecoder.STRIP_OFFSETS
                        ? offset
                        : tag == TiffDecoder.STRIP_BYTE_COUNT
                            ? (planeBytes > LAST_OFFSET ? 0 : planeBytes)
                            : -1;
        if (value >= 0) {
          buffer.putShort(entry + 2, (short) 4).putInt(entry + 8, (int) value);
        }
      }
      if (!addressable) {
        buffer.putInt(end, 0);
      }
      directory = buffer.getInt(end);
    }
  }
}
