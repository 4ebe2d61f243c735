package psdenoise.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import psdenoise.io.ijtiff.Fractions;
import psdenoise.io.ijtiff.Tag;

/** Encodes directories that follow each other in a file, each with its values behind it. */
final class TiffDirectories {
  /** Enough for a BigTIFF's. */
  static final int HEADER_BYTES = 16;

  private static final int BYTE = 1;
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;
  private static final int LONG8 = 16;

  /** A tag, whose values can be put into a buffer of either byte order. */
  record Entry(Tag tag, int type, int count, int bytes, Consumer<ByteBuffer> values) {}

  private final ByteOrder order;
  private final boolean big;
  private final long first;
  private long position;

  /** The {@code first} directory must begin at an even position. */
  TiffDirectories(ByteOrder order, boolean big, long first) {
    this.order = order;
    this.big = big;
    this.first = first;
    position = first;
  }

  static Entry bytes(Tag tag, byte[] values) {
    return new Entry(tag, BYTE, values.length, values.length, to -> to.put(values));
  }

  static Entry text(Tag tag, String text) {
    byte[] values = (text + '\0').getBytes(StandardCharsets.UTF_8);
    return new Entry(tag, ASCII, values.length, values.length, to -> to.put(values));
  }

  static Entry shorts(Tag tag, int value, int count) {
    return new Entry(
        tag,
        SHORT,
        count,
        Short.BYTES * count,
        to -> IntStream.range(0, count).forEach(i -> to.putShort((short) value)));
  }

  static Entry longs(Tag tag, long... values) {
    return new Entry(
        tag,
        LONG,
        values.length,
        Integer.BYTES * values.length,
        to -> LongStream.of(values).forEach(value -> to.putInt((int) value)));
  }

  static Entry fraction(Tag tag, double value) {
    return new Entry(tag, RATIONAL, 1, Long.BYTES, to -> Fractions.put(to, value));
  }

  Entry positions(Tag tag, long[] values) {
    return big
        ? new Entry(
            tag,
            LONG8,
            values.length,
            Long.BYTES * values.length,
            to -> LongStream.of(values).forEach(to::putLong))
        : longs(tag, values);
  }

  byte[] header() {
    ByteBuffer header =
        ByteBuffer.allocate(HEADER_BYTES)
            .order(order)
            .putChar(order == ByteOrder.LITTLE_ENDIAN ? '\u4949' : '\u4d4d');
    if (big) {
      header.putShort((short) 43).putShort((short) Long.BYTES).putShort((short) 0);
    } else {
      header.putShort((short) 42);
    }
    putPointer(header, first);
    return header.array();
  }

  byte[] encode(List<Entry> entries, boolean last) {
    int pointer = big ? Long.BYTES : Integer.BYTES;
    int table = (big ? Long.BYTES : Short.BYTES) + entries.size() * (4 + 2 * pointer) + pointer;
    int size =
        table
            + entries.stream()
                .filter(entry -> entry.bytes > pointer)
                .mapToInt(entry -> entry.bytes + entry.bytes % 2)
                .sum();
    ByteBuffer directory = ByteBuffer.allocate(size).order(order);
    if (big) {
      directory.putLong(entries.size());
    } else {
      directory.putShort((short) entries.size());
    }
    int outside = table;
    for (Entry entry :
        entries.stream().sorted(Comparator.comparingInt(each -> each.tag.number)).toList()) {
      directory.putShort((short) entry.tag.number).putShort((short) entry.type);
      putPointer(directory, entry.count);
      boolean inline = entry.bytes <= pointer;
      int at = inline ? directory.position() : outside;
      putPointer(directory, inline ? 0 : position + outside);
      entry.values.accept(directory.slice(at, entry.bytes).order(order));
      outside += inline ? 0 : entry.bytes + entry.bytes % 2;
    }
    position += size;
    putPointer(directory, last ? 0 : position);
    return directory.array();
  }

  private void putPointer(ByteBuffer to, long value) {
    if (big) {
      to.putLong(value);
    } else {
      to.putInt((int) value);
    }
  }
}
