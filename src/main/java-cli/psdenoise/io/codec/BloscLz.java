package psdenoise.io.codec;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Decodes BloscLZ, for which there is no library in pure Java: runs of plain bytes, and copies of
 * earlier ones.
 */
final class BloscLz {
  /** A code's top three bits give the length of a copy, and the others the top of its distance. */
  private static final int LOW_BITS = 0x1f;

  private static final int LONG_COPY = 7;
  private static final int FARTHEST_NEAR = 8191;

  private BloscLz() {}

  static byte[] unpack(byte[] packed, int length) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(packed);
    ByteBuffer out = ByteBuffer.allocate(length);
    for (int code = in.get() & LOW_BITS;
        code >= 0;
        code = in.hasRemaining() ? in.get() & 0xff : -1) {
      if (code <= LOW_BITS) {
        out.put(packed, in.position(), code + 1);
        in.position(in.position() + code + 1);
      } else {
        copy(code, in, out);
      }
    }
    if (out.hasRemaining()) {
      throw new EOFException();
    }
    return out.array();
  }

  private static void copy(int code, ByteBuffer in, ByteBuffer out) {
    long count = (code >> 5) + 2L;
    for (int more = code >> 5 == LONG_COPY ? 0xff : 0; more == 0xff; count += more) {
      more = in.get() & 0xff;
    }
    int distance = ((code & LOW_BITS) << Byte.SIZE) + (in.get() & 0xff);
    distance += distance == FARTHEST_NEAR ? in.getChar() : 0;
    for (; count > 0; count--) {
      out.put(out.get(out.position() - distance - 1));
    }
  }
}
