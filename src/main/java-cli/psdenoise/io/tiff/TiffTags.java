package psdenoise.io.tiff;

import ij.io.FileInfo;
import ij.io.TiffDecoder;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.algart.matrices.tiff.TiffIFD;
import net.algart.matrices.tiff.TiffSampleType;
import net.algart.matrices.tiff.tags.TagRational;

/** The metadata of a TIFF in ImageJ's terms. */
final class TiffTags {
  private static final int PHOTOMETRIC_WHITE_IS_ZERO = 0;
  private static final int PHOTOMETRIC_BLACK_IS_ZERO = 1;
  private static final double SCREEN_DOTS_PER_INCH = 72;

  private TiffTags() {}

  static FileInfo metadata(Path path, TiffPage page, boolean bigTiff) throws IOException {
    TiffIFD directory = page.directory();
    boolean imageJCanDecode = !bigTiff && !directory.hasTileInformation();
    FileInfo info = imageJCanDecode ? withImageJExtras(path) : withTransplantedExtras(directory);
    info.description = directory.optDescription().orElse(null);
    if (info.info == null
        && info.description != null
        && !info.description.isBlank()
        && !info.description.startsWith("ImageJ")) {
      info.info = "ImageDescription: " + info.description;
    }
    int photometric = directory.getPhotometricInterpretationCode();
    info.whiteIsZero = photometric == PHOTOMETRIC_WHITE_IS_ZERO;
    info.fileType =
        switch (page.type()) {
          case BIT, UINT8 -> FileInfo.GRAY8;
          case UINT16 -> FileInfo.GRAY16_UNSIGNED;
          case INT16 -> FileInfo.GRAY16_SIGNED;
          default -> FileInfo.GRAY32_FLOAT;
        };
    if (page.type() == TiffSampleType.UINT8
        && page.samples() == 3
        && photometric > PHOTOMETRIC_BLACK_IS_ZERO) {
      info.fileType = FileInfo.RGB;
    }
    addColourMap(directory.getIntArray(TiffDecoder.COLOR_MAP), info);
    addResolution(directory, info);
    return info;
  }

  /** Labels, LUTs, display ranges, info and overlay. */
  private static FileInfo withImageJExtras(Path path) {
    try {
      return new TiffDecoder(
              path.toAbsolutePath().getParent() + File.separator, path.getFileName().toString())
          .getTiffInfo()[0];
    } catch (IOException foreignPixelType) {
      // ImageJ did not write such a file, so it has none of these.
      return new FileInfo();
    }
  }

  /** The same from a file that ImageJ cannot parse: its two tags are put into one that it can. */
  private static FileInfo withTransplantedExtras(TiffIFD directory) throws IOException {
    int[] counts = directory.getIntArray(TiffDecoder.META_DATA_BYTE_COUNTS);
    Object stored = directory.get(TiffDecoder.META_DATA);
    // The library widens unsigned bytes to shorts.
    if (counts == null
        || counts.length < 2
        || !(stored instanceof short[] || stored instanceof byte[])) {
      return new FileInfo();
    }
    int[] content =
        stored instanceof byte[] bytes
            ? IntStream.range(0, bytes.length).map(i -> bytes[i]).toArray()
            : IntStream.range(0, ((short[]) stored).length)
                .map(i -> ((short[]) stored)[i])
                .toArray();
    int countsAt = 8 + 2 + 2 * 12 + 4;
    int contentAt = countsAt + Integer.BYTES * counts.length;
    ByteBuffer tiff =
        ByteBuffer.allocate(contentAt + content.length).order(directory.getByteOrder());
    tiff.putShort((short) (directory.isLittleEndian() ? 0x4949 : 0x4d4d))
        .putShort((short) 42)
        .putInt(8)
        .putShort((short) 2);
    tiff.putShort((short) TiffDecoder.META_DATA_BYTE_COUNTS)
        .putShort((short) 4)
        .putInt(counts.length)
        .putInt(countsAt);
    tiff.putShort((short) TiffDecoder.META_DATA)
        .putShort((short) 1)
        .putInt(content.length)
        .putInt(contentAt)
        .putInt(0);
    Arrays.stream(counts).forEach(tiff::putInt);
    Arrays.stream(content).forEach(value -> tiff.put((byte) value));
    return new TiffDecoder(new ByteArrayInputStream(tiff.array()), "").getTiffInfo()[0];
  }

  private static void addColourMap(int[] map, FileInfo info) {
    if (map == null || map.length > 3 * 256 || Arrays.stream(map).allMatch(entry -> entry == 0)) {
      return;
    }
    byte[][] colours = new byte[3][256];
    for (int i = 0; i < map.length; i++) {
      colours[i / (map.length / 3)][i % (map.length / 3)] = (byte) (map[i] >> 8);
    }
    info.lutSize = 256;
    info.reds = colours[0];
    info.greens = colours[1];
    info.blues = colours[2];
    info.fileType = info.fileType == FileInfo.GRAY8 ? FileInfo.COLOR8 : info.fileType;
  }

  private static void addResolution(TiffIFD directory, FileInfo info) {
    double x =
        directory
            .optValue(TiffDecoder.X_RESOLUTION, TagRational.class)
            .map(TagRational::doubleValue)
            .orElse(0.0);
    double y =
        directory
            .optValue(TiffDecoder.Y_RESOLUTION, TagRational.class)
            .map(TagRational::doubleValue)
            .orElse(x);
    int unit = directory.optInt(TiffDecoder.RESOLUTION_UNIT, 1);
    if (x > 0 && y > 0 && Double.isFinite(x + y) && !(unit == 2 && x == SCREEN_DOTS_PER_INCH)) {
      info.pixelWidth = 1 / x;
      info.pixelHeight = 1 / y;
      info.unit = unit == 2 ? "inch" : unit == 3 ? "cm" : " ";
    }
  }
}
