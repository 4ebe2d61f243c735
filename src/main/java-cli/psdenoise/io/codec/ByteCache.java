package psdenoise.io.codec;

import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** An LRU cache of decoded pieces, limited by their bytes. The newest always stays. */
public final class ByteCache<K> {
  /** Decodes a piece that the cache lacks. */
  public interface Decoding {
    byte[] run() throws IOException;
  }

  private static final long USUAL_ROOM = 64 << 20;

  /** Bytes that the map itself takes for each piece. */
  private static final int OVERHEAD = 100;

  private final Map<K, byte[]> pieces = new LinkedHashMap<>(16, 0.75f, true);
  private final long room;
  private long used;

  /** Makes room for at least {@code together} bytes, the pieces that are read in turn. */
  public ByteCache(long together) {
    room = roomFor(together);
  }

  public static long roomFor(long together) {
    return Math.max(together * 5 / 4, Math.min(USUAL_ROOM, Runtime.getRuntime().maxMemory() / 16));
  }

  /** The piece, decoded if need be. Decoding holds no lock, so two threads may both do it. */
  public byte[] get(K key, Decoding decoding) throws IOException {
    byte[] piece = find(key);
    return piece != null ? piece : keep(key, decoding.run());
  }

  private synchronized byte[] find(K key) {
    return pieces.get(key);
  }

  private synchronized byte[] keep(K key, byte[] piece) {
    if (!pieces.containsKey(key)) {
      used += piece.length + OVERHEAD;
      for (Iterator<byte[]> oldest = pieces.values().iterator();
          used > room && oldest.hasNext(); ) {
        used -= oldest.next().length + OVERHEAD;
        oldest.remove();
      }
      pieces.put(key, piece);
    }
    return piece;
  }
}
