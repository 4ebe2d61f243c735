package psdenoise.io.dialect;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import psdenoise.io.codec.Json;
import psdenoise.io.pages.Directory;

/**
 * The file that lists the planes of Micro-Manager's NDTiff, which may lie in several TIFF files.
 */
final class NdTiffIndex {
  /** Where a plane's pixels begin, and its place along each of the axes. */
  record Entry(Path file, long start, Json axes) {}

  /** Bytes at the end of an entry that are skipped: sizes and codings of pixels and metadata. */
  private static final int REST_BYTES = 7 * Integer.BYTES;

  private NdTiffIndex() {}

  static Path beside(Path tiff) {
    return tiff.resolveSibling("NDTiff.index");
  }

  /** The entries of the index beside a TIFF; none if it is missing or does not list that file. */
  static List<Entry> entries(Path tiff) throws IOException {
    List<Entry> entries = new ArrayList<>();
    if (Files.isRegularFile(beside(tiff))) {
      ByteBuffer index =
          ByteBuffer.wrap(Files.readAllBytes(beside(tiff))).order(ByteOrder.LITTLE_ENDIAN);
      // Room that was set aside and never used is blank.
      while (index.remaining() >= Integer.BYTES && index.getInt(index.position()) != 0) {
        Json axes = Json.parse(text(index));
        Path file = Contents.member(tiff, text(index));
        entries.add(
            new Entry(file, Integer.toUnsignedLong(take(index, Integer.BYTES).getInt()), axes));
        take(index, REST_BYTES);
      }
    }
    return entries.stream().anyMatch(entry -> entry.file.equals(tiff)) ? entries : List.of();
  }

  private static String text(ByteBuffer index) throws IOException {
    return Directory.text(take(index, take(index, Integer.BYTES).getInt()));
  }

  private static ByteBuffer take(ByteBuffer index, int length) throws IOException {
    if (length < 0 || length > index.remaining()) {
      throw new IOException("its NDTiff.index is truncated or damaged");
    }
    ByteBuffer part = index.slice(index.position(), length).order(index.order());
    index.position(index.position() + length);
    return part;
  }
}
