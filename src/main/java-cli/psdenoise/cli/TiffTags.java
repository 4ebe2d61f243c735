package psdenoise.cli;

import ij.io.FileInfo;
import ij.io.TiffDecoder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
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
    FileInfo info = imageJCanDecode ? withImageJExtras(path) : new FileInfo();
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
