package psdenoise.io.pages;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import psdenoise.io.codec.Compression;
import psdenoise.io.ijtiff.Tag;

/** Where the pixels of one directory lie. Its strips or tiles are called pieces. */
public final class TiffPage {
  /** Upper bound on any codec's compression ratio; Zstandard comes nearest. */
  private static final double BEST_COMPRESSION = 50000;

  private static final int LONGEST_SIDE = 1 << 24;

  private final Directory directory;
  private final PixelCoding coding;
  private final boolean tiled;

  /** The sizes of the page and of one piece, along x, y and z. */
  private final int[] size;

  private final int[] pieceSize;

  private long[] offsets;
  private long[] counts;

  public TiffPage(Directory directory) throws IOException {
    this.directory = directory;
    coding = PixelCoding.of(directory);
    tiled = directory.has(Tag.TILE_WIDTH);
    size = new int[] {side(Tag.WIDTH, 0), side(Tag.HEIGHT, 0), side(Tag.DEPTH, 1)};
    long rows = directory.number(Tag.ROWS_PER_STRIP, 0);
    pieceSize =
        tiled
            ? new int[] {side(Tag.TILE_WIDTH, 0), side(Tag.TILE_HEIGHT, 0), side(Tag.TILE_DEPTH, 1)}
            : new int[] {width(), (int) (rows < 1 ? height() : Math.min(rows, height())), 1};

    offsets =
        directory.numbers(directory.has(Tag.TILE_OFFSETS) ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
    counts = directory.numbers(directory.has(Tag.TILE_BYTES) ? Tag.TILE_BYTES : Tag.STRIP_BYTES);
    requirePlausible(size);
    requirePlausible(pieceSize);
    requireAllPieces();
    joinStrips();
  }

  private TiffPage(TiffPage page, long[] offsets) {
    directory = page.directory;
    coding = page.coding;
    tiled = page.tiled;
    size = page.size;
    pieceSize = page.pieceSize;
    counts = page.counts;
    this.offsets = offsets;
  }

  public Directory directory() {
    return directory;
  }

  public PixelCoding coding() {
    return coding;
  }

  public int width() {
    return size[0];
  }

  public int height() {
    return size[1];
  }

  /** The number of planes in the page, which is above 1 for a volume. */
  public int depth() {
    return size[2];
  }

  /** The file offset of the first piece. */
  public long start() {
    return offsets[0];
  }

  public boolean matches(TiffPage other) {
    return Arrays.equals(size, other.size)
        && coding.samples() == other.coding.samples()
        && coding.type() == other.coding.type();
  }

  /** Whether this page is much smaller than the other, and of its shape. */
  public boolean isThumbnailOf(TiffPage other) {
    double scale = (double) width() / other.width();
    return scale <= 0.5 && Math.abs(height() - scale * other.height()) <= 1 + 0.02 * height();
  }

  /** This page and those whose pixels follow it without directories of their own. */
  public List<TiffPage> withFollowers(long pages) throws IOException {
    int last = offsets.length - 1;
    long stride = offsets[last] + counts[last] - offsets[0];
    if (pages > 1 && !coding.isPlain()) {
      throw new IOException(
          "it has " + pages + " compressed planes, and says only where the first lies");
    }
    if (stride < 1 || start() + (double) pages * stride > directory.file().size()) {
      throw tooFewPlanes(pages);
    }
    return LongStream.range(0, pages)
        .mapToObj(
            page ->
                new TiffPage(this, LongStream.of(offsets).map(at -> at + page * stride).toArray()))
        .toList();
  }

  public static IOException tooFewPlanes(long claimed) {
    return new IOException(
        "its header claims %s planes, more than it holds, so it is truncated or damaged"
            .formatted(claimed));
  }

  /**
   * A copy whose pieces lie after {@code position}, for a writer whose 32-bit offsets wrap around
   * at 4 GB.
   */
  public TiffPage unwrappedAfter(long position) {
    long[] unwrapped = offsets.clone();
    for (int piece = 0; piece < unwrapped.length; piece++) {
      long before = piece == 0 ? position : unwrapped[piece - 1];
      unwrapped[piece] = before + ((offsets[piece] - before) & 0xffffffffL);
    }
    return new TiffPage(this, unwrapped);
  }

  int pieceSize(int axis) {
    return pieceSize[axis];
  }

  private int piecesAlong(int axis) {
    return (size[axis] + pieceSize[axis] - 1) / pieceSize[axis];
  }

  int pieces() {
    return offsets.length;
  }

  /** The piece that holds a sample of a pixel. */
  int pieceAt(int x, int y, int z, int sample) {
    int layer = (coding.separate() ? sample * piecesAlong(2) : 0) + z / pieceSize[2];
    return (layer * piecesAlong(1) + y / pieceSize[1]) * piecesAlong(0) + x / pieceSize[0];
  }

  long offset(int piece) {
    return offsets[piece];
  }

  long storedBytes(int piece) {
    return counts[piece];
  }

  byte[] stored(int piece) throws IOException {
    return directory.file().bytes(offsets[piece], counts[piece]).array();
  }

  /** Undoes a piece's lossless codec. Some writers pad the last strip to the nominal height. */
  byte[] decompress(byte[] packed, int needed) throws IOException {
    Compression codec = coding.lossless().orElseThrow();
    long nominalRows = Math.min(directory.number(Tag.ROWS_PER_STRIP, 0), Short.MAX_VALUE);
    int most = (int) Math.max(fullPieceBytes(), Math.min(nominalRows * rowBytes(), 1 << 24));
    return codec.unpack(packed, needed, codec.hasChecksum() ? most : needed);
  }

  /** Whether a piece has no bytes, which is how a sparse file stores zeros. */
  boolean isBlank(int piece) {
    return counts[piece] == 0;
  }

  /** Whether some strips or tiles are not stored, and so are read as zeros. */
  public boolean isSparse() {
    return IntStream.range(0, offsets.length).anyMatch(this::isBlank);
  }

  long rowBytes() {
    return (long) pieceSize[0] * coding.interleaved() * coding.type().bytes();
  }

  long fullPieceBytes() {
    return rowBytes() * pieceSize[1] * pieceSize[2];
  }

  /** The decoded size of a piece. Tiles are whole even at the edge; the last strip need not be. */
  long neededBytes(int piece) {
    return tiled
        ? fullPieceBytes()
        : rowBytes() * Math.min(pieceSize[1], height() - piece % piecesAlong(1) * pieceSize[1]);
  }

  /** The decoded size of a row of pieces, which must stay cached while its rows are read. */
  long bytesDecodedTogether() {
    return coding.isPlain() ? 0 : fullPieceBytes() * piecesAlong(0);
  }

  private int side(Tag tag, long fallback) throws IOException {
    long length = directory.number(tag, fallback);
    if (length < 1 || length > LONGEST_SIDE) {
      throw new IOException("its header claims a side of " + length + " pixels");
    }
    return (int) length;
  }

  private void requirePlausible(int[] box) throws IOException {
    double bytes = (double) box[0] * box[1] * box[2] * coding.pixelBits() / Byte.SIZE;
    long fileSize = directory.file().size();
    if (bytes
        > fileSize
            * (coding.isCompressed() || lacksPlaces()
                ? BEST_COMPRESSION
                : coding.isSubsampled() ? 3 : 1)) {
      throw new IOException(
          String.format(
              "its header claims %sx%s pixels, but the file has only %s bytes, so it is truncated"
                  + " or damaged",
              box[0], box[1], fileSize));
    }
  }

  private boolean lacksPlaces() {
    return LongStream.of(offsets).anyMatch(offset -> offset == 0);
  }

  private void requireAllPieces() throws IOException {
    double needed =
        (double) piecesAlong(0)
            * piecesAlong(1)
            * piecesAlong(2)
            * (coding.separate() ? coding.samples() : 1);
    if (offsets.length < needed) {
      throw new IOException("it lacks some of its strips or tiles");
    }
    offsets = Arrays.copyOf(offsets, (int) needed);
    boolean counted = counts.length >= needed;
    counts = Arrays.copyOf(counts, (int) needed);
    boolean hasCounts = LongStream.of(counts).anyMatch(count -> count > 0);
    for (int piece = 0; piece < needed; piece++) {
      // Some writers give no counts at all, so a count of 0 alone does not mean a blank piece.
      if (!(counted && counts[piece] == 0 && (offsets[piece] == 0 || (tiled && hasCounts)))) {
        requireStored(piece);
      }
    }
  }

  /** Corrects a piece's count where writers get it wrong, and checks that the file holds it. */
  private void requireStored(int piece) throws IOException {
    TiffFile file = directory.file();
    if (coding.isPlain() && (counts[piece] == 0 || counts[piece] > neededBytes(piece))) {
      counts[piece] = neededBytes(piece);
    } else if (file.first().has(Tag.LSM) || (counts[piece] == 0 && counts.length == 1)) {
      // Zeiss's software gives the size before compression, and a few others none.
      counts[piece] =
          Math.min(file.size() - offsets[piece], 2 * neededBytes(piece) + Short.MAX_VALUE);
    }
    if (offsets[piece] == 0
        || !file.holds(offsets[piece], counts[piece])
        || counts[piece] < (coding.isPlain() ? neededBytes(piece) : 1)) {
      throw new EOFException();
    }
  }

  /** Joins uncompressed strips that follow each other, so that they are read as one. */
  private void joinStrips() {
    if (coding.isPlain()
        && !tiled
        && !isSparse()
        && offsets.length == piecesAlong(1)
        && IntStream.range(1, offsets.length)
            .allMatch(i -> offsets[i] == offsets[i - 1] + counts[i - 1])) {
      pieceSize[1] = height();
      offsets = new long[] {offsets[0]};
      counts = new long[] {fullPieceBytes()};
    }
  }
}
