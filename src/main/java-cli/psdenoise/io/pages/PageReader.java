package psdenoise.io.pages;

import java.awt.Rectangle;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.engine.block.Heap;
import psdenoise.io.codec.ByteCache;
import psdenoise.io.codec.LosslessJpeg;
import psdenoise.io.codec.StoredRows;

/** Decodes rectangles of pages. */
public final class PageReader implements Closeable {
  private record Piece(TiffPage page, int index) {}

  private static final ByteBuffer ZERO = ByteBuffer.allocate(Long.BYTES);

  /** The bytes between the wanted parts of two rows that cost as much as a further read. */
  private static final int WORTH_SKIPPING = 4096;

  private final long together;
  private final ByteCache<Piece> decoded;
  private final Map<TiffPage, Decoder> decoders = new HashMap<>();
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

    int width = page.pieceSize(0);
    int height = page.pieceSize(1);
    for (int y = area.y / height * height; y < area.y + area.height; y += height) {
      for (int x = area.x / width * width; x < area.x + area.width; x += width) {
        Rectangle part = area.intersection(new Rectangle(x, y, width, height));
        int piece = page.pieceAt(x, y, plane.z(), plane.sample());
        if (page.isBlank(piece)) {
          for (int row = 0; row < part.height; row++) {
            rows.take(page.coding().type(), ZERO, 0, 0, place(part, row, area), part.width);
          }
        } else if (decoder(page, piece) == Decoder.LIBRARY) {
          rareReader(page.directory().file()).read(plane, part, area, rows);
        } else {
          readPart(plane, piece, part, area, rows);
        }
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

  /** Where a row of a part begins among the samples of the area around it. */
  static int place(Rectangle part, int row, Rectangle area) {
    return (part.y + row - area.y) * area.width + part.x - area.x;
  }

  private Decoder decoder(TiffPage page, int piece) throws IOException {
    if (!decoders.containsKey(page)) {
      decoders.put(page, Decoder.of(page, piece));
    }
    return decoders.get(page);
  }

  /** Reads the part of an area that lies in one strip or tile. */
  private void readPart(
      StoredPlane plane, int piece, Rectangle part, Rectangle area, StoredRows rows)
      throws IOException {
    TiffPage page = plane.page();
    PixelCoding coding = page.coding();

    int pixelBytes = coding.interleaved() * coding.type().bytes();
    long firstRow =
        (long) (plane.z() % page.pieceSize(2)) * page.pieceSize(1) + part.y % page.pieceSize(1);
    int rowsTogether = part.height;
    if (coding.isPlain()) {
      long skipped = page.rowBytes() - (long) part.width * pixelBytes;
      rowsTogether = skipped > WORTH_SKIPPING ? 1 : (int) Math.max(1, (1 << 20) / page.rowBytes());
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
            place(part, row + i, area),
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

  private byte[] decode(TiffPage page, int piece) throws IOException {
    ByteOrder order = page.directory().file().order();
    int needed = (int) page.neededBytes(piece);
    int rowBytes = (int) page.rowBytes();
    return switch (decoder(page, piece)) {
      case LOSSLESS_JPEG ->
          LosslessJpeg.unpack(
              page.stored(piece), needed / rowBytes, rowBytes, page.coding().type(), order);
      case PACKED_BITS -> PackedBits.unpack(page, piece);
      default -> {
        byte[] bytes = page.decompress(page.stored(piece), needed);
        Predictor.undo(ByteBuffer.wrap(bytes).order(order), rowBytes, page.coding());
        yield bytes;
      }
    };
  }

  private RarePages rareReader(TiffFile file) throws IOException {
    if (rare.filter(reader -> reader.reads(file)).isEmpty()) {
      close();
      rare = Optional.of(new RarePages(file, together));
    }
    return rare.get();
  }
}
