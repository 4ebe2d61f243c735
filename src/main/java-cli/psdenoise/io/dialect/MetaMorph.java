package psdenoise.io.dialect;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import psdenoise.io.ImageDescription;
import psdenoise.io.Units;
import psdenoise.io.ijtiff.Tag;
import psdenoise.io.pages.Directory;
import psdenoise.io.pages.TiffFile;

/** MetaMorph's STK: one directory, and a table with a line for each plane. */
final class MetaMorph {
  /**
   * Bytes of a plane's line in the table: its z distance as a fraction, and the day and millisecond
   * of its creation and last change.
   */
  private static final int LINE_BYTES = 24;

  // Keys in the table of settings.
  private static final int CALIBRATED = 3;
  private static final int PIXEL_WIDTH = 4;
  private static final int PIXEL_HEIGHT = 5;
  private static final int UNIT = 6;

  /** Allowance for MetaMorph's further tables, which no tag accounts for. */
  private static final int OWN_BYTES = 1 << 16;

  private static final int OWN_BYTES_PER_PLANE = 1 << 10;

  private final TiffFile file;
  private final int planes;
  private final ByteBuffer lines;

  private MetaMorph(TiffFile file, Directory.Entry table) throws IOException {
    this.file = file;
    lines = file.bytes(table.position(), table.count() * LINE_BYTES);
    planes = lines.capacity() / LINE_BYTES;
  }

  static Optional<Contents> read(TiffFile file) throws IOException {
    Optional<Directory.Entry> table =
        file.first().entry(Tag.METAMORPH_PLANES).filter(entry -> entry.count() > 0);
    return table.isEmpty()
        ? Optional.empty()
        : Optional.of(new MetaMorph(file, table.get()).contents());
  }

  private Contents contents() throws IOException {
    Stack stack = Stack.of(file).extendedTo(planes);
    int pages = stack.pages().size();
    double distance = Math.abs(Directory.fraction(lines, (planes - 1) * LINE_BYTES));
    double duration = seconds(planes - 1) - seconds(0);
    boolean timed = !(distance > 0) && duration > 0;
    ByteBuffer wavelengths = file.first().bytes(Tag.METAMORPH_WAVELENGTHS);
    Map<Double, Integer> channels = new HashMap<>();
    Map<Integer, Integer> seen = new HashMap<>();
    PlaneGrid grid = new PlaneGrid();
    for (int page = 0; page < pages; page++) {
      double wavelength =
          wavelengths.capacity() == Long.BYTES * pages
              ? Directory.fraction(wavelengths, Long.BYTES * page)
              : 0;
      int channel = channels.computeIfAbsent(wavelength, unseen -> channels.size());
      int index = seen.merge(channel, 1, Integer::sum);
      grid.add(stack.pages().get(page), 0, timed ? index : 0, timed ? 0 : index, channel);
    }
    double[] voxel = voxel(distance);
    double interval = timed ? duration / (planes - 1) * channels.size() : 0;
    UnaryOperator<ImageDescription> sizes =
        image -> image.withVoxel(voxel[0], voxel[1], voxel[2]).withFrameInterval(interval);
    PlaneLayout layout = grid.layouts().get(0).describedBy(sizes);
    return stack.holding(List.of(layout), OWN_BYTES + (long) OWN_BYTES_PER_PLANE * planes);
  }

  private double seconds(int plane) {
    return 86400.0 * lines.getInt(plane * LINE_BYTES + 8)
        + lines.getInt(plane * LINE_BYTES + 12) / 1000.0;
  }

  /** The voxel size in micrometres, from settings that pair a key with a value or a pointer. */
  private double[] voxel(double distance) throws IOException {
    Directory.Entry table =
        file.first().entry(Tag.METAMORPH_SETTINGS).orElse(new Directory.Entry(0, 0, 0));
    Map<Integer, Long> settings = new HashMap<>();
    // The tag counts pairs as single numbers, so even a table of one lies outside the directory.
    long start =
        table.count() == 1 ? file.first().number(Tag.METAMORPH_SETTINGS, 0) : table.position();
    ByteBuffer pairs = file.bytes(start, table.count() * Long.BYTES);
    while (pairs.hasRemaining()) {
      settings.put(pairs.getInt(), Integer.toUnsignedLong(pairs.getInt()));
    }
    if (settings.getOrDefault(CALIBRATED, 1L) == 0
        || !settings.keySet().containsAll(List.of(PIXEL_WIDTH, PIXEL_HEIGHT, UNIT))) {
      return new double[] {0, 0, distance};
    }
    long unitAt = settings.get(UNIT);
    double unit =
        Units.micrometres(
            Directory.text(
                file.bytes(unitAt + Integer.BYTES, file.bytes(unitAt, Integer.BYTES).getInt())));
    return new double[] {
      unit * Directory.fraction(file.bytes(settings.get(PIXEL_WIDTH), Long.BYTES), 0),
      unit * Directory.fraction(file.bytes(settings.get(PIXEL_HEIGHT), Long.BYTES), 0),
      distance
    };
  }
}
