package psdenoise.io.opener;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.RandomAccessStream;
import ij.io.TiffDecoder;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import psdenoise.engine.block.Heap;

/**
 * A TIFF that ImageJ's own reader can open. That reader fills up a file that is cut short with
 * zeros, or leaves out planes, so the file is checked first.
 */
final class ClassicTiff {
  private static final int VERSION = 42;
  private static final int HEADER_BYTES = 8;
  private static final int ENTRY_BYTES = 12;

  private final Path file;
  private final FileInfo[] pages;

  private ClassicTiff(Path file, FileInfo[] pages) {
    this.file = file;
    this.pages = pages;
  }

  /**
   * Empty if the file is no TIFF, or one of a kind that ImageJ reads only in part or not at all.
   */
  static Optional<ClassicTiff> at(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !hasDirectories(file)) {
      return Optional.empty();
    }
    FileInfo[] pages;
    try (InputStream in = new RandomAccessStream(new RandomAccessFile(file.toFile(), "r"))) {
      pages = new TiffDecoder(in, file.getFileName().toString()).getTiffInfo();
    } catch (IOException tilesOrAnotherCodec) {
      return Optional.empty();
    }
    return pages == null
            || Stream.of(pages)
                    .map(page -> Arrays.asList(page.width, page.height, page.fileType))
                    .distinct()
                    .count()
                != 1
        ? Optional.empty()
        : Optional.of(new ClassicTiff(file, pages));
  }

  String signature() {
    return Objects.toString(pages[0].description, "") + "\n" + Objects.toString(pages[0].info, "");
  }

  boolean isOme() {
    return String.valueOf(pages[0].description).contains("<OME")
        || file.toString().matches("(?is).*\\.ome\\.tiff?");
  }

  /** Opens it, as a virtual stack if it would take more than half the free memory. */
  ImagePlus open() throws IOException {
    long bytes = 0;
    for (FileInfo page : pages) {
      long own = (long) page.width * page.height * page.getBytesPerPixel() * page.nImages;
      boolean deflated = page.compression == FileInfo.ZIP;
      if (end(page, own) > Files.size(file) || (deflated && inflatedBytes(page) < own)) {
        throw new EOFException();
      }
      bytes += own;
    }
    return Heap.free(2 * bytes) < 2 * bytes
        ? QuietOpener.openVirtual(file)
        : QuietOpener.open(file);
  }

  /** Unpacks a page's strips, as ImageJ would wait for ever for the end of a damaged one. */
  private long inflatedBytes(FileInfo page) throws IOException {
    long bytes = 0;
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      for (int strip = 0; strip < page.stripOffsets.length; strip++) {
        byte[] packed = new byte[page.stripLengths[strip]];
        in.seek(Integer.toUnsignedLong(page.stripOffsets[strip]));
        in.readFully(packed);
        try (InputStream unpacked = new InflaterInputStream(new ByteArrayInputStream(packed))) {
          bytes += unpacked.skip(Integer.MAX_VALUE);
        }
      }
    }
    return bytes;
  }

  /** The place after a page's last byte. ImageJ's stacks have one page for all planes. */
  private static long end(FileInfo page, long unpackedBytes) {
    if (page.nImages > 1 || page.stripOffsets == null || page.stripLengths == null) {
      return page.getOffset() + (page.compression <= FileInfo.COMPRESSION_NONE ? unpackedBytes : 0);
    }
    return IntStream.range(0, Math.min(page.stripOffsets.length, page.stripLengths.length))
        .mapToLong(
            strip ->
                Integer.toUnsignedLong(page.stripOffsets[strip])
                    + Integer.toUnsignedLong(page.stripLengths[strip]))
        .max()
        .orElse(0);
  }

  /**
   * Whether the file begins as a TIFF.
   *
   * @throws EOFException if its chain of directories breaks off or runs in a circle
   */
  private static boolean hasDirectories(Path file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      int mark = in.length() < HEADER_BYTES ? 0 : in.readShort();
      ByteOrder order = mark == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      if ((mark != 0x4949 && mark != 0x4d4d) || number(in, Short.BYTES, order) != VERSION) {
        return false;
      }
      Set<Long> seen = new HashSet<>();
      for (long next = number(in, Integer.BYTES, order);
          next != 0;
          next = number(in, Integer.BYTES, order)) {
        if (!seen.add(next)) {
          throw new EOFException();
        }
        in.seek(next);
        in.seek(next + Short.BYTES + ENTRY_BYTES * number(in, Short.BYTES, order));
      }
      return true;
    }
  }

  private static long number(RandomAccessFile in, int length, ByteOrder order) throws IOException {
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    ByteBuffer stored = ByteBuffer.wrap(bytes).order(order);
    return length == Short.BYTES ? stored.getChar() : Integer.toUnsignedLong(stored.getInt());
  }
}
