package psdenoise.io.pages;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import psdenoise.io.ijtiff.Tag;

/** A TIFF directory (IFD): the tags of one page. Values stay in the file until asked for. */
public final class Directory {
  /** Where a tag's values lie in the file. Small ones lie in the directory's own table. */
  public record Entry(int type, long count, long position) {
    /** Bytes of one value, by the type's number in the TIFF standard. */
    private static final int[] TYPE_BYTES = {
      0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8
    };

    int valueBytes() {
      return type < TYPE_BYTES.length ? TYPE_BYTES[type] : 0;
    }

    long bytes() {
      return count < 0 || count > Long.MAX_VALUE / Long.BYTES ? -1 : count * valueBytes();
    }
  }

  private static final int RATIONAL = 5;
  private static final int MOST_ENTRIES = 4096;

  private final TiffFile file;
  private final long position;
  private final long tableStart;
  private final ByteBuffer table;

  Directory(TiffFile file, long position) throws IOException {
    this.file = file;
    this.position = position;
    boolean big = file.pointerBytes() == Long.BYTES;
    ByteBuffer head = file.bytes(position, big ? Long.BYTES : Short.BYTES);
    long entries = big ? head.getLong() : head.getChar();
    if (position < Long.BYTES || entries < 1 || entries > MOST_ENTRIES) {
      throw new EOFException();
    }
    tableStart = position + head.capacity();
    table = file.bytes(tableStart, entries * entryBytes() + file.pointerBytes());
  }

  public TiffFile file() {
    return file;
  }

  public boolean has(Tag tag) {
    return entry(tag).isPresent();
  }

  /** A tag's entry; the first, if the tag is given twice. */
  public Optional<Entry> entry(Tag tag) {
    for (int at = 0; at + entryBytes() <= table.capacity(); at += entryBytes()) {
      if (table.getChar(at) == tag.number) {
        return Optional.of(entryAt(at));
      }
    }
    return Optional.empty();
  }

  /** The values of a tag as they are stored; none if it is missing. */
  public ByteBuffer bytes(Tag tag) throws IOException {
    Entry entry = entry(tag).orElse(new Entry(0, 0, tableStart));
    long inTable = entry.position - tableStart;
    return inTable >= 0 && entry.bytes() >= 0 && entry.bytes() <= table.capacity() - inTable
        ? table.slice((int) inTable, (int) entry.bytes()).order(file.order())
        : file.bytes(entry.position, entry.bytes());
  }

  public long[] numbers(Tag tag) throws IOException {
    ByteBuffer bytes = bytes(tag);
    int each = Math.max(1, entry(tag).map(Entry::valueBytes).orElse(1));
    long[] numbers = new long[bytes.capacity() / each];
    Arrays.setAll(
        numbers,
        i ->
            switch (each) {
              case Byte.BYTES -> bytes.get(i) & 0xffL;
              case Short.BYTES -> bytes.getChar(each * i);
              case Integer.BYTES -> Integer.toUnsignedLong(bytes.getInt(each * i));
              default -> bytes.getLong(each * i);
            });
    return numbers;
  }

  public long number(Tag tag, long fallback) throws IOException {
    long[] numbers = numbers(tag);
    return numbers.length == 0 ? fallback : numbers[0];
  }

  /** A tag's rational value; NaN if it is missing or of another type. */
  public double fraction(Tag tag) throws IOException {
    return entry(tag).filter(entry -> entry.type == RATIONAL && entry.count > 0).isPresent()
        ? fraction(bytes(tag), 0)
        : Double.NaN;
  }

  public static double fraction(ByteBuffer bytes, int at) {
    return (double) Integer.toUnsignedLong(bytes.getInt(at))
        / Integer.toUnsignedLong(bytes.getInt(at + Integer.BYTES));
  }

  /** A tag's text; empty if it is missing. */
  public String text(Tag tag) throws IOException {
    return text(bytes(tag));
  }

  /** Decodes UTF-8, or else Latin-1, without a byte-order mark and without NULs. */
  public static String text(ByteBuffer bytes) {
    String text;
    try {
      text = StandardCharsets.UTF_8.newDecoder().decode(bytes.duplicate()).toString();
    } catch (CharacterCodingException notUnicode) {
      text = StandardCharsets.ISO_8859_1.decode(bytes.duplicate()).toString();
    }
    int start = 0;
    int end = text.length();
    while (start < end && (text.charAt(start) <= ' ' || text.charAt(start) == '\ufeff')) {
      start++;
    }
    while (end > start && text.charAt(end - 1) == 0) {
      end--;
    }
    return text.substring(start, end).replace('\0', '\n');
  }

  /** Whether the page is marked as a smaller copy of another. */
  public boolean isReduced() throws IOException {
    return (number(Tag.NEW_SUBFILE_TYPE, 0) & 1) != 0 || number(Tag.SUBFILE_TYPE, 1) == 2;
  }

  /** The directories that a tag points to. */
  List<Directory> children(Tag tag) throws IOException {
    List<Directory> children = new ArrayList<>();
    for (long child : LongStream.of(numbers(tag)).filter(at -> at != 0).distinct().toArray()) {
      children.add(new Directory(file, child));
    }
    return children;
  }

  List<Entry> entries() {
    return IntStream.range(0, table.capacity() / entryBytes())
        .mapToObj(i -> entryAt(i * entryBytes()))
        .toList();
  }

  long position() {
    return position;
  }

  long end() {
    return tableStart + table.capacity();
  }

  long next() {
    return file.pointer(table, table.capacity() - file.pointerBytes());
  }

  private Entry entryAt(int at) {
    int value = at + 4 + file.pointerBytes();
    Entry inline =
        new Entry(table.getChar(at + 2), file.pointer(table, at + 4), tableStart + value);
    return inline.bytes() <= file.pointerBytes()
        ? inline
        : new Entry(inline.type, inline.count, file.pointer(table, value));
  }

  private int entryBytes() {
    return 4 + 2 * file.pointerBytes();
  }
}
