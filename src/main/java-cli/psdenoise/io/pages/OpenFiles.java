package psdenoise.io.pages;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads from any number of files, of which only a few are open at a time. */
public final class OpenFiles implements Closeable {
  private static final int MOST_OPEN = 16;

  private final Map<Path, FileChannel> open = new LinkedHashMap<>(MOST_OPEN, 0.75f, true);

  synchronized void fill(ByteBuffer bytes, Path path, long position) throws IOException {
    if (!open.containsKey(path)) {
      if (open.size() == MOST_OPEN) {
        open.remove(open.keySet().iterator().next()).close();
      }
      open.put(path, FileChannel.open(path));
    }
    FileChannel file = open.get(path);
    while (bytes.hasRemaining()) {
      if (file.read(bytes, position + bytes.position()) < 0) {
        throw new EOFException();
      }
    }
  }

  @Override
  public synchronized void close() throws IOException {
    for (FileChannel file : open.values()) {
      file.close();
    }
    open.clear();
  }
}
