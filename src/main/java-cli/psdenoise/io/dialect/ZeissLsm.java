package psdenoise.io.dialect;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import psdenoise.io.ImageDescription;
import psdenoise.io.ijtiff.Tag;
import psdenoise.io.pages.Directory;
import psdenoise.io.pages.TiffFile;
import psdenoise.io.pages.TiffPage;

/** Zeiss's LSM: the channels are the samples of a page, and a thumbnail follows each page. */
final class ZeissLsm {
  /** Byte offsets of the values in the LSM tag. */
  private static final int SLICES = 16;

  private static final int FRAMES = 24;
  private static final int VOXEL = 40;
  private static final int COLOURS = 108;
  private static final int INTERVAL = 112;
  private static final int POSITIONS = 264;
  private static final int TILES = 268;

  /** Allowance for the tables and scan settings, which no tag accounts for. */
  private static final int OWN_BYTES = 4 << 20;

  /** Smallest real voxel edge, in micrometres. The z step of a single plane is far smaller. */
  private static final double FINEST_STEP = 1e-6;

  private ZeissLsm() {}

  static Optional<Contents> read(TiffFile file) throws IOException {
    if (!file.first().has(Tag.LSM)) {
      return Optional.empty();
    }
    ByteBuffer info = file.first().bytes(Tag.LSM);
    if (info.capacity() < INTERVAL + Double.BYTES) {
      throw new EOFException();
    }
    List<TiffPage> pages = new ArrayList<>(Stack.of(file).pages());
    for (int page = 1; page < pages.size() && file.size() > 1L << Integer.SIZE; page++) {
      pages.set(page, pages.get(page).unwrappedAfter(pages.get(page - 1).start()));
    }
    long positions =
        info.capacity() < TILES + Integer.BYTES
            ? 1
            : (long) Math.max(1, info.getInt(POSITIONS)) * Math.max(1, info.getInt(TILES));
    // In a scan along a line, z or time runs down the one page.
    boolean line = pages.size() == 1;
    List<PlaneLayout> layouts =
        line
            ? List.of(PlaneLayout.plain(pages))
            : PlaneGrid.ofPages(pages, "PTZ", positions, info.getInt(FRAMES), info.getInt(SLICES));
    UnaryOperator<ImageDescription> channels =
        channels(file, Integer.toUnsignedLong(info.getInt(COLOURS)));
    double[] voxel =
        IntStream.range(0, 3)
            .mapToDouble(axis -> 1e6 * info.getDouble(VOXEL + Double.BYTES * axis))
            .map(edge -> edge < FINEST_STEP ? 0 : edge)
            .toArray();
    UnaryOperator<ImageDescription> details =
        image ->
            channels
                .apply(image)
                .withVoxel(voxel[0], voxel[1], voxel[2])
                .withFrameInterval(info.getDouble(INTERVAL));
    List<PlaneLayout> described =
        layouts.stream().map(layout -> layout.asChannels().describedBy(details)).toList();
    return Optional.of(new Stack(file, pages, List.of()).holding(described, OWN_BYTES));
  }

  /**
   * Reads the channels' names and colours. Their table begins with its size, the numbers of colours
   * and names, and where those start.
   */
  private static UnaryOperator<ImageDescription> channels(TiffFile file, long position)
      throws IOException {
    if (position == 0) {
      return UnaryOperator.identity();
    }
    ByteBuffer table = file.bytes(position, file.bytes(position, Integer.BYTES).getInt());
    int[] colours =
        IntStream.range(0, Math.min(table.getInt(4), table.capacity()))
            .map(channel -> table.getInt(table.getInt(12) + Integer.BYTES * channel))
            .map(stored -> Integer.reverseBytes(stored) >>> Byte.SIZE)
            .toArray();
    List<String> names = new ArrayList<>();
    for (int at = table.getInt(16);
        names.size() < table.getInt(8) && at + Integer.BYTES <= table.capacity(); ) {
      int length = table.getInt(at);
      if (length < 0 || length > table.capacity() - at - Integer.BYTES) {
        break;
      }
      names.add(Directory.text(table.slice(at + Integer.BYTES, length)));
      at += Integer.BYTES + length;
    }
    return image -> image.withChannelNames(names).withChannelColours(colours);
  }
}
