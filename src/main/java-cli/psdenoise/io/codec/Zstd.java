package psdenoise.io.codec;

import io.airlift.compress.zstd.ZstdDecompressor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Decodes Zstandard of any level. The library refuses a frame that declares a window of over 8 MB,
 * as those from level 20 on do. Decoding into one array needs no window, so the declaration is
 * cleared.
 */
final class Zstd {
  private static final int SINGLE_SEGMENT = 0x20;
  private static final int CHECKSUM = 0x04;
  private static final int REPEATED_BYTE = 1;
  private static final int COMPRESSED = 2;
  private static final int LARGEST_BLOCK = 1 << 17;

  private Zstd() {}

  /** Fails with an unchecked exception if the data are damaged, or give over {@code most} bytes. */
  static byte[] unpack(byte[] packed, int most) {
    ByteBuffer frames = ByteBuffer.wrap(packed.clone()).order(ByteOrder.LITTLE_ENDIAN);
    long room = 0;
    while (frames.hasRemaining()) {
      room += prepareFrame(frames);
    }
    byte[] bytes = new byte[(int) Math.min(room, most)];
    int size =
        new ZstdDecompressor().decompress(frames.array(), 0, packed.length, bytes, 0, bytes.length);
    return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
  }

  /** Clears the next frame's window, and returns the most bytes that its blocks can give. */
  private static long prepareFrame(ByteBuffer frames) {
    skip(frames, Integer.BYTES);
    int flags = frames.get() & 0xff;
    boolean single = (flags & SINGLE_SEGMENT) != 0;
    if (!single) {
      frames.put((byte) 0);
    }
    int dictionaryBytes = (1 << (flags & 3)) / 2;
    int sizeBytes = flags >> 6 == 0 && !single ? 0 : 1 << (flags >> 6);
    skip(frames, dictionaryBytes + sizeBytes);
    long room = 0;
    for (boolean last = false; !last; ) {
      int header = frames.getChar() | ((frames.get() & 0xff) << Short.SIZE);
      int kind = (header >> 1) & 3;
      int size = header >> 3;
      last = (header & 1) != 0;
      room += kind == COMPRESSED ? LARGEST_BLOCK : size;
      skip(frames, kind == REPEATED_BYTE ? 1 : size);
    }
    skip(frames, (flags & CHECKSUM) == 0 ? 0 : Integer.BYTES);
    return room;
  }

  private static void skip(ByteBuffer frames, int bytes) {
    frames.position(frames.position() + bytes);
  }
}
