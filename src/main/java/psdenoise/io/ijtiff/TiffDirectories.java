package psdenoise.io.ijtiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Encodes the directories (IFDs) of a classic TIFF or a BigTIFF one after the other, each followed
 * by its values. A tag stays set for the later directories, which share its stored values.
 */
public final class TiffDirectories {
  /** Room for the header of either kind of TIFF. */
  public static final int HEADER_BYTES = 16;

  /** The largest offset that a classic TIFF can hold. */
  public static final long LAST_CLASSIC_OFFSET = 0xffffffffL;

  // The field types, numbered as in the TIFF standard.
  private static final int BYTE = 1;
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;
  private static final int LONG8 = 16;

  private static final class Entry {
    final int type;
    final int count;
    final byte[] values;

    /** Where the values lie in the file, once a directory has stored them outside its table. */
    long offset;

    Entry(int type, int count, byte[] values) {
      this.type = type;
      this.count = count;
      this.values = values;
    }
  }

  final ByteOrder order;
  private final Map<Tag, Entry> entries = new EnumMap<>(Tag.class);
  private final boolean big;
  private final int pointerBytes;
  private final long first;
  private long position;

  /** {@code first} is the offset of the first directory, and must be even. */
  public TiffDirectories(ByteOrder order, boolean big, long first) {
    this.order = order;
    this.big = big;
    this.first = first;
    pointerBytes = big ? Long.BYTES : Integer.BYTES;
    position = first;
  }

  public void bytes(Tag tag, byte[] values) {
    entries.put(tag, new Entry(BYTE, values.length, values));
  }

  public void text(Tag tag, String text) {
    byte[] values = (text + '\0').getBytes(StandardCharsets.UTF_8);
    entries.put(tag, new Entry(ASCII, values.length, values));
  }

  public void longs(Tag tag, long... values) {
    numbers(tag, LONG, Integer.BYTES, values);
  }

  public void shorts(Tag tag, long... values) {
    numbers(tag, SHORT, Short.BYTES, values);
  }

  void offsets(Tag tag, long... values) {
    numbers(tag, big ? LONG8 : LONG, pointerBytes, values);
  }

  /**
   * Sets the pixels per unit along x and y. A unit other than "inch" or "cm" is written as none.
   */
  public void resolution(double x, double y, String unit) {
    fraction(Tag.X_RESOLUTION, x);
    fraction(Tag.Y_RESOLUTION, y);
    shorts(Tag.RESOLUTION_UNIT, unit.equals("inch") ? 2 : unit.equals("cm") ? 3 : 1);
  }

  public void remove(Tag... tags) {
    Stream.of(tags).forEach(entries::remove);
  }

  /** The file's first {@link #HEADER_BYTES} bytes. */
  public byte[] header() {
    ByteBuffer header =
        ByteBuffer.allocate(HEADER_BYTES)
            .order(order)
            .putChar(order == ByteOrder.LITTLE_ENDIAN ? '\u4949' : '\u4d4d');
    if (big) {
      header.putShort((short) 43).putShort((short) Long.BYTES).putShort((short) 0);
    } else {
      header.putShort((short) 42);
    }
    put(header, pointerBytes, first);
    return header.array();
  }

  /** The next directory, with the tags that are set now. */
  public byte[] encode(boolean last) {
    int countBytes = big ? Long.BYTES : Short.BYTES;
    int size = countBytes + entries.size() * (4 + 2 * pointerBytes) + pointerBytes;
    List<Entry> following = new ArrayList<>();
    for (Entry entry : entries.values()) {
      if (entry.values.length > pointerBytes && entry.offset == 0) {
        entry.offset = position + size;
        size += entry.values.length + entry.values.length % 2;
        following.add(entry);
      }
    }
    position += size;
    ByteBuffer directory = ByteBuffer.allocate(size).order(order);
    put(directory, countBytes, entries.size());
    entries.forEach(
        (tag, entry) -> {
          directory.putShort((short) tag.number).putShort((short) entry.type);
          put(directory, pointerBytes, entry.count);
          if (entry.offset == 0) {
            directory.put(Arrays.copyOf(entry.values, pointerBytes));
          } else {
            put(directory, pointerBytes, entry.offset);
          }
        });
    put(directory, pointerBytes, last ? 0 : position);
    following.forEach(entry -> directory.put(entry.values).put(new byte[entry.values.length % 2]));
    return directory.array();
  }

  /**
   * Keeps all the digits that a fraction can hold. ImageJ's six decimals would make a pixel of 6500
   * nm half a percent too large.
   */
  private void fraction(Tag tag, double value) {
    double larger = Math.max(value, 1 / value);
    double scale = Math.pow(10, Math.max(0, Math.floor(Math.log10(Integer.MAX_VALUE / larger))));
    int scaled = (int) Math.rint(larger * scale);
    ByteBuffer pair = ByteBuffer.allocate(Long.BYTES).order(order);
    pair.putInt(value >= 1 ? scaled : (int) scale).putInt(value >= 1 ? (int) scale : scaled);
    entries.put(tag, new Entry(RATIONAL, 1, pair.array()));
  }

  private void numbers(Tag tag, int type, int bytesEach, long[] values) {
    ByteBuffer stored = ByteBuffer.allocate(bytesEach * values.length).order(order);
    LongStream.of(values).forEach(value -> put(stored, bytesEach, value));
    entries.put(tag, new Entry(type, values.length, stored.array()));
  }

  private static void put(ByteBuffer to, int bytes, long value) {
    if (bytes == Short.BYTES) {
      to.putShort((short) value);
    } else if (bytes == Integer.BYTES) {
      to.putInt((int) value);
    } else {
      to.putLong(value);
    }
  }
}
