package psdenoise.io.tiff;

import ij.io.FileInfo;
import ij.io.RoiEncoder;
import ij.io.TiffDecoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import psdenoise.imagej.ImageJMetadata;
import psdenoise.io.ImageDescription;
import psdenoise.io.ijtiff.Tag;
import psdenoise.io.pages.Directory;

/**
 * The two tags in which ImageJ keeps labels, LUTs, display ranges, info and overlay. One holds a
 * header and the items, and the other their lengths.
 */
final class ImageJTags {
  private static final int MARK = 0x494a494a;
  private static final int LABELS = 0x6c61626c;
  private static final int OVERLAY = 0x6f766572;

  private ImageJTags() {}

  /**
   * ImageJ cannot parse every TIFF and trusts every length, so it gets a checked copy of the tags
   * alone.
   */
  static FileInfo decode(Directory directory) throws IOException {
    long[] lengths = directory.numbers(Tag.IMAGEJ_BYTE_COUNTS);
    ByteBuffer content = directory.bytes(Tag.IMAGEJ);
    if (lengths.length < 2 || content.capacity() < Long.BYTES || content.getInt(0) != MARK) {
      return new FileInfo();
    }
    requireSound(lengths, content);
    TiffDirectories tiff =
        new TiffDirectories(content.order(), false, TiffDirectories.HEADER_BYTES);
    byte[] bytes = new byte[content.capacity()];
    content.get(0, bytes);
    byte[] directoryBytes = tiff.encode(entries(lengths, bytes), true);
    ByteBuffer file =
        ByteBuffer.allocate(TiffDirectories.HEADER_BYTES + directoryBytes.length)
            .put(tiff.header())
            .put(directoryBytes);
    return new TiffDecoder(new ByteArrayInputStream(file.array()), "").getTiffInfo()[0];
  }

  /**
   * What OME's description has no place for: an overlay, and labels that are not just the names of
   * channels.
   */
  static List<TiffDirectories.Entry> entriesFor(ImageDescription image) {
    Map<Integer, List<byte[]>> items = new LinkedHashMap<>();
    if (IntStream.range(0, image.planes())
        .anyMatch(
            plane -> !image.label(plane).equals(image.label(plane % image.channels().size())))) {
      items.put(
          LABELS,
          IntStream.range(0, image.planes())
              .mapToObj(plane -> image.label(plane).orElse("").getBytes(StandardCharsets.UTF_16LE))
              .toList());
    }
    ImageJMetadata.in(image)
        .overlay()
        .filter(overlay -> overlay.size() > 0)
        .ifPresent(
            overlay ->
                items.put(
                    OVERLAY,
                    Stream.of(overlay.toArray()).map(RoiEncoder::saveAsByteArray).toList()));
    ByteBuffer header =
        ByteBuffer.allocate(Integer.BYTES + Long.BYTES * items.size())
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(MARK);
    items.forEach((kind, ofKind) -> header.putInt(kind).putInt(ofKind.size()));
    List<byte[]> parts =
        Stream.concat(Stream.of(header.array()), items.values().stream().flatMap(List::stream))
            .toList();
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    parts.forEach(content::writeBytes);
    return items.isEmpty()
        ? List.of()
        : entries(parts.stream().mapToLong(part -> part.length).toArray(), content.toByteArray());
  }

  private static List<TiffDirectories.Entry> entries(long[] lengths, byte[] content) {
    return List.of(
        TiffDirectories.longs(Tag.IMAGEJ_BYTE_COUNTS, lengths),
        TiffDirectories.bytes(Tag.IMAGEJ, content));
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
}
