package psdenoise.io.pages;

import java.awt.Rectangle;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.engine.block.Heap;
import psdenoise.io.codec.ByteCache;
import psdenoise.io.codec.Compression;
import psdenoise.io.codec.StoredRows;
import psdenoise.io.ijtiff.Tag;

/** Decodes rectangles of pages. */
public final class PageReader implements Closeable {
  private record Piece(TiffPage page, int index) {}

  private final long together;
  private final ByteCache<Piece> decoded;
  private Optional<RarePages> rare = Optional.empty();

  public PageReader(List<StoredPlane> planes) {
    together =
        planes.stream().mapToLong(plane -> plane.page().bytesDecodedTogether()).max().orElse(0);
    if (together > Integer.MAX_VALUE / 2 || 4 * together > Heap.atBest(4 * together)) {
      throw new BadInputException(
          "decoding one of its strips needs "
              + Numbers.bytes(4 * together)
              + " of memory; give Java more, or save it uncompressed or in tiles");
    }
    decoded = new ByteCache<>(together);
  }

  public synchronized void read(StoredPlane plane, Rectangle area, StoredRows rows)
      throws IOException {
    TiffPage page = plane.page();
    if (page.coding().rare()) {
      rareReader(page.directory().file()).read(plane, area, rows);
      return;
    }
    int width = page.pieceSize(0);
    int height = page.pieceSize(1);
    for (int y = area.y / height * height; y < area.y + area.height; y += height) {
      for (int x = area.x / width * width; x < area.x + area.width; x += width) {
        readPart(plane, area.intersection(new Rectangle(x, y, width, height)), area, rows);
      }
    }
  }

  @Override
  public synchronized void close() throws IOException {
    if (rare.isPresent()) {
      rare.get().close();
    }
    rare = Optional.empty();
  }

  /** Reads the part of an area that lies in one strip or tile. */
  private void readPart(StoredPlane plane, Rectangle part, Rectangle area, StoredRows rows)
      throws IOException {
    TiffPage page = plane.page();
    PixelCoding coding = page.coding();
    int piece = page.pieceAt(part.x, part.y, plane.z(), plane.sample());
    int pixelBytes = coding.interleaved() * coding.type().bytes();
    long firstRow =
        (long) (plane.z() % page.pieceSize(2)) * page.pieceSize(1) + part.y % page.pieceSize(1);
    int rowsTogether = part.height;
    if (coding.isPlain()) {
      // Skipping the rest of each row pays only if that is most of it.
      rowsTogether =
          4 * part.width < page.pieceSize(0) ? 1 : (int) Math.max(1, (1 << 20) / page.rowBytes());
    }
    for (int row = 0; row < part.height; row += rowsTogether) {
      int count = Math.min(rowsTogether, part.height - row);
      ByteBuffer stored =
          bytes(
              page,
              piece,
              (firstRow + row) * page.rowBytes() + (long) (part.x % page.pieceSize(0)) * pixelBytes,
              (count - 1) * page.rowBytes() + (long) part.width * pixelBytes);
      for (int i = 0; i < count; i++) {
        rows.take(
            coding.type(),
            stored,
            i * page.pieceSize(0) * coding.interleaved() + plane.sample() % coding.interleaved(),
            coding.interleaved(),
            (part.y + row + i - area.y) * area.width + part.x - area.x,
            part.width);
      }
    }
  }

  private ByteBuffer bytes(TiffPage page, int piece, long from, long length) throws IOException {
    TiffFile file = page.directory().file();
    if (page.coding().isPlain()) {
      return file.bytes(page.offset(piece) + from, length);
    }
    byte[] whole = decoded.get(new Piece(page, piece), () -> decode(page, piece));
    return ByteBuffer.wrap(whole).slice((int) from, (int) length).order(file.order());
  }

  private static byte[] decode(TiffPage page, int piece) throws IOException {
    TiffFile file = page.directory().file();
    Compression codec = page.coding().lossless().orElseThrow();
    byte[] packed = file.bytes(page.offset(piece), page.storedBytes(piece)).array();
    int needed = (int) page.neededBytes(piece);
    byte[] bytes = codec.unpack(packed, needed, codec.hasChecksum() ? mostBytes(page) : needed);
    Predictor.undo(
        ByteBuffer.wrap(bytes).order(file.order()), (int) page.rowBytes(), page.coding());
    return bytes;
  }

  /** The most that a piece may unpack to. Some writers pad the last strip to the nominal height. */
  private static int mostBytes(TiffPage page) throws IOException {
    long nominalRows = Math.min(page.directory().number(Tag.ROWS_PER_STRIP, 0), Short.MAX_VALUE);
    return (int) Math.max(page.fullPieceBytes(), Math.min(nominalRows * page.rowBytes(), 1 << 24));
  }

  private RarePages rareReader(TiffFile file) throws IOException {
    if (rare.filter(reader -> reader.reads(file)).isEmpty()) {
      close();
      rare = Optional.of(new RarePages(file, together));
    }
    return rare.get();
  }
}
