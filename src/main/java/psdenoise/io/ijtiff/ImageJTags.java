package psdenoise.io.ijtiff;

import ij.gui.Overlay;
import ij.gui.Roi;
import ij.io.FileInfo;
import ij.io.RoiEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import psdenoise.imagej.ImageJMetadata;
import psdenoise.io.ImageDescription;

/**
 * The two private TIFF tags in which ImageJ keeps info, labels, display ranges, LUTs, overlay and
 * properties. One holds a header and the items, and the other their lengths.
 */
public final class ImageJTags {
  /** The header begins with this, and then gives the name and the number of each kind of item. */
  public static final int MARK = code("IJIJ");

  private ImageJTags() {}

  /**
   * Sets the tags for the image's overlay and for those fields of {@code info} that are not null.
   */
  public static void put(TiffDirectories tiff, ImageDescription image, FileInfo info) {
    Map<String, List<byte[]>> items = new LinkedHashMap<>();
    items.put("info", texts(tiff, info.info));
    items.put("labl", texts(tiff, info.sliceLabels));
    if (info.displayRanges != null) {
      ByteBuffer ranges =
          ByteBuffer.allocate(Double.BYTES * info.displayRanges.length).order(tiff.order);
      ranges.asDoubleBuffer().put(info.displayRanges);
      items.put("rang", Collections.singletonList(ranges.array()));
    }
    if (info.channelLuts != null) {
      items.put("luts", Arrays.asList(info.channelLuts));
    }
    Roi[] overlay = ImageJMetadata.in(image).overlay().orElseGet(Overlay::new).toArray();
    items.put(
        "over", Stream.of(overlay).map(RoiEncoder::saveAsByteArray).collect(Collectors.toList()));
    items.put("prop", texts(tiff, info.properties));
    items.values().removeIf(List::isEmpty);
    if (items.isEmpty()) {
      return;
    }
    ByteBuffer header =
        ByteBuffer.allocate(Integer.BYTES + Long.BYTES * items.size())
            .order(tiff.order)
            .putInt(MARK);
    items.forEach((kind, ofKind) -> header.putInt(code(kind)).putInt(ofKind.size()));
    List<byte[]> parts = new ArrayList<>();
    parts.add(header.array());
    items.values().forEach(parts::addAll);
    ByteBuffer content = ByteBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
    parts.forEach(content::put);
    tiff.longs(Tag.IMAGEJ_BYTE_COUNTS, parts.stream().mapToLong(part -> part.length).toArray());
    tiff.bytes(Tag.IMAGEJ, content.array());
  }

  /** The texts in UTF-16, with null as empty; none if all are empty. */
  private static List<byte[]> texts(TiffDirectories tiff, String... texts) {
    List<byte[]> encoded = new ArrayList<>();
    for (String given : texts == null ? new String[0] : texts) {
      String text = Objects.toString(given, "");
      ByteBuffer bytes = ByteBuffer.allocate(Character.BYTES * text.length()).order(tiff.order);
      bytes.asCharBuffer().put(text);
      encoded.add(bytes.array());
    }
    return encoded.stream().anyMatch(text -> text.length > 0) ? encoded : Collections.emptyList();
  }

  private static int code(String fourLetters) {
    return ByteBuffer.wrap(fourLetters.getBytes(StandardCharsets.US_ASCII)).getInt();
  }
}
