package psdenoise.io.tiff;

import ij.io.FileInfo;
import ij.io.TiffDecoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import psdenoise.io.Units;
import psdenoise.io.codec.SampleType;
import psdenoise.io.dialect.PlaneLayout;
import psdenoise.io.ijtiff.ImageJTags;
import psdenoise.io.ijtiff.Tag;
import psdenoise.io.ijtiff.TiffDirectories;
import psdenoise.io.ome.OmeXml;
import psdenoise.io.pages.Directory;
import psdenoise.io.pages.PixelCoding;
import psdenoise.io.pages.StoredPlane;

/** The metadata of a TIFF in ImageJ's terms. */
final class TiffTags {

  /** The text tags that ImageJ shows as the info of a foreign file, with its names for them. */
  private static final List<Map.Entry<Tag, String>> TEXTS =
      List.of(
          Map.entry(Tag.DESCRIPTION, "ImageDescription"),
          Map.entry(Tag.SOFTWARE, "Software"),
          Map.entry(Tag.DATE_TIME, "DateTime"),
          Map.entry(Tag.ARTIST, "Artist"),
          Map.entry(Tag.HOST_COMPUTER, "HostComputer"));

  /** The units of resolution by their codes. The last two are not in the standard. */
  private static final Map<Long, String> RESOLUTION_UNITS =
      Map.of(2L, "inch", 3L, "cm", 4L, "mm", 5L, "um");

  private TiffTags() {}

  static FileInfo metadata(PlaneLayout layout, Photometry photometry) throws IOException {
    Directory page = layout.first().directory();
    Directory first = page.file().first();
    FileInfo info = imageJItems(first);
    info.description = first.text(Tag.DESCRIPTION);
    if (info.info == null) {
      info.info = texts(first);
    }
    if (info.sliceLabels != null && !isInStoredOrder(layout)) {
      info.sliceLabels = null;
    }
    PixelCoding coding = layout.first().coding();
    info.whiteIsZero = coding.photometric() == Photometry.WHITE_IS_ZERO;
    info.fileType =
        switch (photometry.hasHiddenSigns() ? SampleType.FLOAT32 : coding.type()) {
          case UINT8 -> layout.isColour() ? FileInfo.RGB : FileInfo.GRAY8;
          case UINT16 -> FileInfo.GRAY16_UNSIGNED;
          case INT16 -> FileInfo.GRAY16_SIGNED;
          default -> FileInfo.GRAY32_FLOAT;
        };
    addColourMap(page.numbers(Tag.COLOUR_MAP), info);
    addResolution(page, info);
    return info;
  }

  /**
   * Decodes {@link ImageJTags}. ImageJ cannot parse every TIFF and trusts every length, so it gets
   * a checked copy of these tags alone.
   */
  static FileInfo imageJItems(Directory directory) throws IOException {
    long[] lengths = directory.numbers(Tag.IMAGEJ_BYTE_COUNTS);
    ByteBuffer content = directory.bytes(Tag.IMAGEJ);
    if (lengths.length < 2
        || content.capacity() < Long.BYTES
        || content.getInt(0) != ImageJTags.MARK) {
      return new FileInfo();
    }
    requireSound(lengths, content);
    byte[] bytes = new byte[content.capacity()];
    content.get(0, bytes);
    TiffDirectories tiff =
        new TiffDirectories(content.order(), false, TiffDirectories.HEADER_BYTES);
    tiff.longs(Tag.IMAGEJ_BYTE_COUNTS, lengths);
    tiff.bytes(Tag.IMAGEJ, bytes);
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    copy.writeBytes(tiff.header());
    copy.writeBytes(tiff.encode(true));
    return new TiffDecoder(new ByteArrayInputStream(copy.toByteArray()), "").getTiffInfo()[0];
  }

  private static void requireSound(long[] lengths, ByteBuffer content) throws IOException {
    boolean sound =
        LongStream.of(lengths).allMatch(length -> length >= 0 && length <= content.capacity())
            && LongStream.of(lengths).sum() <= content.capacity();
    long items = 0;
    for (int at = Long.BYTES; sound && at + Integer.BYTES <= lengths[0]; at += Long.BYTES) {
      items += Integer.toUnsignedLong(content.getInt(at));
    }
    if (!sound || items >= lengths.length) {
      throw new IOException("its ImageJ metadata are damaged");
    }
  }

  /** Whether the planes are the file's pages in order from the first, so that its labels fit. */
  private static boolean isInStoredOrder(PlaneLayout layout) {
    List<StoredPlane> planes = layout.planes();
    return layout.first().directory().equals(layout.first().directory().file().first())
        && IntStream.range(1, planes.size())
            .allMatch(i -> planes.get(i).page().start() >= planes.get(i - 1).page().start());
  }

  /** The text tags as lines of info, without ImageJ's and OME's descriptions; null if none. */
  private static String texts(Directory first) throws IOException {
    StringBuilder lines = new StringBuilder();
    for (Map.Entry<Tag, String> tag : TEXTS) {
      String text = first.text(tag.getKey());
      if (!text.isBlank() && !text.startsWith("ImageJ") && !OmeXml.isOme(text)) {
        lines.append(tag.getValue()).append(": ").append(text).append('\n');
      }
    }
    return lines.isEmpty() ? null : lines.toString();
  }

  private static void addColourMap(long[] map, FileInfo info) {
    if (map.length % 3 != 0
        || map.length > 3 * 256
        || Arrays.stream(map).allMatch(entry -> entry == 0)) {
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

  private static void addResolution(Directory page, FileInfo info) throws IOException {
    double x = page.fraction(Tag.X_RESOLUTION);
    double y = page.has(Tag.Y_RESOLUTION) ? page.fraction(Tag.Y_RESOLUTION) : x;
    if (!(x > 0 && y > 0 && Double.isFinite(x + y))) {
      return;
    }
    // ImageJ's description may name the real unit, whatever this tag says.
    long code = info.description.contains("\nunit=") ? 1 : page.number(Tag.RESOLUTION_UNIT, 1);
    String unit = RESOLUTION_UNITS.getOrDefault(code, "");
    if (Units.isPrintResolution(1 / x, unit) || (x == 1 && unit.equals("cm"))) {
      return;
    }
    double micrometres = unit.isEmpty() ? 1 : Units.micrometres(unit);
    info.pixelWidth = micrometres / x;
    info.pixelHeight = micrometres / y;
    info.unit = unit.isEmpty() ? " " : "micron";
  }
}
