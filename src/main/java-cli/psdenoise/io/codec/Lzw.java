package psdenoise.io.codec;

import java.io.IOException;
import java.util.Arrays;
import psdenoise.check.BadInputException;

/**
 * Decodes TIFF's LZW. The TIFF library's decoder passes over wrong codes and fills up with zeros.
 */
final class Lzw {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  private Lzw() {}

  /** Stops after {@code most} bytes. */
  static byte[] unpack(byte[] packed, int most) throws IOException {
    // Both kinds begin with CLEAR, but the old one has its lowest bit first.
    if (packed.length > 1 && packed[0] == 0 && packed[1] % 2 != 0) {
      throw new BadInputException(
          "its compression, the LZW from before TIFF 6, is not read; save it with another");
    }
    // Each code above END stands for a stretch of the earlier output.
    int[] starts = new int[CODES];
    int[] lengths = new int[CODES];
    byte[] out = new byte[(int) Math.min(most, 4L * packed.length)];
    int size = 0;
    int unused = END + 1;
    int previousStart = -1;
    for (long bit = 0; size < most; ) {
      // TIFF widens its codes one entry before it would have to.
      int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(unused + 1));
      int code = codeAt(packed, bit, width);
      bit += width;
      if (code == END) {
        break;
      }
      if (code == CLEAR) {
        unused = END + 1;
        previousStart = -1;
        continue;
      }
      if (code > unused || (code == unused && previousStart < 0) || unused == CODES) {
        throw new IOException("wrong code");
      }
      if (previousStart >= 0) {
        starts[unused] = previousStart;
        lengths[unused++] = size - previousStart + 1;
      }
      previousStart = size;
      int end = (int) Math.min(most, (long) size + Math.max(1, lengths[code]));
      if (end > out.length) {
        out = Arrays.copyOf(out, (int) Math.min(most, 2L * end));
      }
      for (int from = starts[code]; size < end; size++, from++) {
        out[size] = code < CLEAR ? (byte) code : out[from];
      }
    }
    return size == out.length ? out : Arrays.copyOf(out, size);
  }

  /** The code that begins at a bit, or END if the data are used up. */
  private static int codeAt(byte[] packed, long bit, int width) {
    long last = (bit + width - 1) >> 3;
    if (last >= packed.length) {
      return END;
    }
    int bits = 0;
    for (int at = (int) (bit >> 3); at <= last; at++) {
      bits = (bits << Byte.SIZE) | (packed[at] & 0xff);
    }
    return (bits >>> (int) (-(bit + width) & 7)) & ((1 << width) - 1);
  }
}
