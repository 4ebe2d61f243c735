package psdenoise.io.pages;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import psdenoise.io.ijtiff.Tag;

/**
 * A classic or a big TIFF. Every position and length that it claims is checked against its size.
 */
public final class TiffFile {
  private static final int CLASSIC = 42;
  private static final int BIG = 43;

  private final Path path;
  private final OpenFiles files;
  private final long size;
  private final ByteOrder order;
  private final boolean big;
  private final Directory first;
  private final List<Directory> chain = new ArrayList<>();

  public TiffFile(Path path, OpenFiles files) throws IOException {
    this.path = path;
    this.files = files;
    size = Files.size(path);
    ByteBuffer header = ByteBuffer.allocate(16);
    files.fill(header, path, 0);
    order = header.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    int version = header.order(order).getShort(2);
    if (version != CLASSIC && version != BIG) {
      throw new IOException("it is no TIFF");
    }
    big = version == BIG;
    first = new Directory(this, pointer(header, pointerBytes()));
  }

  public Path path() {
    return path;
  }

  public long size() {
    return size;
  }

  ByteOrder order() {
    return order;
  }

  /** The pool of open files, which the other members of a set share. */
  public OpenFiles openFiles() {
    return files;
  }

  public Directory first() {
    return first;
  }

  /** The main directories, thumbnails included. */
  public List<Directory> chain() throws IOException {
    if (chain.isEmpty()) {
      List<Directory> found = new ArrayList<>(List.of(first));
      Set<Long> seen = new HashSet<>();
      for (long next = first.next(); next != 0; next = found.get(found.size() - 1).next()) {
        if (!seen.add(next)) {
          throw new IOException("its directories form a loop");
        }
        found.add(new Directory(this, next));
      }
      chain.addAll(found);
    }
    return chain;
  }

  /**
   * The pages in their order, without those that are marked as thumbnails or levels of a pyramid.
   */
  public List<TiffPage> fullPages() throws IOException {
    List<Directory> all = new ArrayList<>();
    for (Directory directory : chain()) {
      all.add(directory);
      all.addAll(directory.children(Tag.SUB_DIRECTORIES));
    }
    List<TiffPage> pages = new ArrayList<>();
    for (Directory directory : all) {
      if (!directory.isReduced()) {
        pages.add(new TiffPage(directory));
      }
    }
    return pages.isEmpty() ? List.of(new TiffPage(first)) : pages;
  }

  public ByteBuffer bytes(long position, long length) throws IOException {
    if (!holds(position, length) || length > Integer.MAX_VALUE - Long.BYTES) {
      throw new EOFException();
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) length).order(order);
    files.fill(bytes, path, position);
    return bytes.rewind();
  }

  boolean holds(long position, long length) {
    return position >= 0 && length >= 0 && length <= size - position;
  }

  int pointerBytes() {
    return big ? Long.BYTES : Integer.BYTES;
  }

  long pointer(ByteBuffer bytes, int at) {
    return big ? bytes.getLong(at) : Integer.toUnsignedLong(bytes.getInt(at));
  }
}
