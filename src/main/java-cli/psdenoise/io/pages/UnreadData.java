package psdenoise.io.pages;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.io.ijtiff.Tag;

/** Measures the data in a file that no directory and no plane accounts for. */
public final class UnreadData {
  /** Largest gap between known stretches that counts as alignment. */
  private static final int PADDING = 16;

  private static final int SAMPLE_BYTES = 256;
  private static final int SAMPLES_PER_GAP = 64;

  private final TiffFile file;

  /** The ends of the known stretches, by their starts. */
  private final NavigableMap<Long, Long> known = new TreeMap<>();

  private long planeBytes;
  private long readBytes;

  /** {@code pages} are those of the file that are read, with or without a directory. */
  public UnreadData(TiffFile file, Collection<TiffPage> pages) throws IOException {
    this.file = file;
    add(0, PADDING);
    for (Directory directory : file.chain()) {
      add(directory);
      for (Directory child : directory.children(Tag.SUB_DIRECTORIES)) {
        add(child);
      }
      addExif(directory);
    }
    for (TiffPage page : pages) {
      long bytes = 0;
      for (int piece = 0; piece < page.pieces(); piece++) {
        add(page.offset(piece), page.storedBytes(piece));
        bytes += page.storedBytes(piece);
      }
      readBytes += bytes;
      planeBytes = Math.max(planeBytes, bytes / page.depth());
    }
  }

  /**
   * Refuses the file if further planes may well lie in it, and returns a warning if that is only
   * possible.
   *
   * @param ownBytes how much this kind of file may keep for itself, outside its tags
   */
  public Optional<String> check(long ownBytes) throws IOException {
    long unread = 0;
    for (Map.Entry<Long, Long> stretch : known.entrySet()) {
      Long next = known.higherKey(stretch.getKey());
      unread += filledBytes(stretch.getValue(), next == null ? file.size() : next);
    }
    if (unread - ownBytes < Math.max(2 * SAMPLE_BYTES, 0.9 * planeBytes)) {
      return Optional.empty();
    }
    String finding = "holds " + Numbers.bytes(unread) + " of data that no plane accounts for";
    if (unread >= readBytes / 3) {
      throw new BadInputException(
          "it "
              + finding
              + ", so planes would be lost; open it with Bio-Formats or the program that wrote it,"
              + " and save it as OME-TIFF");
    }
    Path name = file.path().getFileName();
    return Optional.of("Warning: " + name + " " + finding + "; check that no plane is missing.");
  }

  /**
   * Estimates the data in a gap from samples. Blank space does not count, nor does the old text
   * that an edited description leaves behind.
   */
  private long filledBytes(long from, long to) throws IOException {
    if (to - from < SAMPLE_BYTES
        || Directory.text(file.bytes(from, SAMPLE_BYTES))
            .matches("(?s)(<\\?xml|<OME|\\{\\s*\"|ImageJ=).*")) {
      return 0;
    }
    long samples = Math.min(SAMPLES_PER_GAP, (to - from) / SAMPLE_BYTES);
    int filled = 0;
    for (int i = 0; i < samples; i++) {
      ByteBuffer bytes = file.bytes(from + i * ((to - from) / samples), SAMPLE_BYTES);
      filled += bytes.equals(ByteBuffer.allocate(SAMPLE_BYTES)) ? 0 : 1;
    }
    return (to - from) * filled / samples;
  }

  private void addExif(Directory directory) {
    try {
      for (Directory exif : directory.children(Tag.EXIF)) {
        add(exif);
      }
    } catch (IOException stalePointer) {
      // Editors often leave a stale EXIF pointer, and nothing else depends on it.
      return;
    }
  }

  private void add(Directory directory) throws IOException {
    add(directory.position(), directory.end() - directory.position());
    directory.entries().forEach(entry -> add(entry.position(), entry.bytes()));
    boolean tiled = directory.has(Tag.TILE_OFFSETS);
    long[] offsets = directory.numbers(tiled ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
    long[] counts = directory.numbers(tiled ? Tag.TILE_BYTES : Tag.STRIP_BYTES);
    for (int piece = 0; piece < Math.min(offsets.length, counts.length); piece++) {
      add(offsets[piece], counts[piece]);
    }
  }

  private void add(long position, long length) {
    if (!file.holds(position, length)) {
      return;
    }
    long start = position;
    long end = position + length;
    for (Map.Entry<Long, Long> touching = known.floorEntry(end + PADDING);
        touching != null && touching.getValue() + PADDING >= start;
        touching = known.floorEntry(end + PADDING)) {
      start = Math.min(start, touching.getKey());
      end = Math.max(end, touching.getValue());
      known.remove(touching.getKey());
    }
    known.put(start, end);
  }
}
