package psdenoise.io.codec;

import java.io.IOException;

/** TIFF's LZW. The TIFF library's decoder passes over wrong codes and fills up with zeros. */
final class LzwStream extends RunStream {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  private final byte[] packed;

  /** A code stands for the string of its prefix, and one more byte. */
  private final int[] prefixes = new int[CODES];

  private final byte[] lastBytes = new byte[CODES];
  private final int[] lengths = new int[CODES];

  private int unused = END + 1;
  private int previous = -1;
  private int position;
  private int bits;
  private int bitCount;

  LzwStream(byte[] packed) {
    super(CODES);
    this.packed = packed;
    for (int code = 0; code < CLEAR; code++) {
      lastBytes[code] = (byte) code;
      lengths[code] = 1;
    }
  }

  @Override
  int decodeRun() throws IOException {
    int code = nextCode();
    if (code == END) {
      return -1;
    }
    if (code == CLEAR) {
      unused = END + 1;
      previous = -1;
      return 0;
    }
    if (code > unused || (code == unused && previous < 0) || unused == CODES) {
      throw new IOException("wrong code");
    }
    int known = code == unused ? previous : code;
    int length = lengths[known];
    for (int at = length - 1, link = known; at >= 0; at--, link = prefixes[link]) {
      run[at] = lastBytes[link];
    }
    if (code == unused) {
      run[length++] = run[0];
    }
    if (previous >= 0) {
      prefixes[unused] = previous;
      lastBytes[unused] = run[0];
      lengths[unused++] = lengths[previous] + 1;
    }
    previous = code;
    return length;
  }

  /** Codes grow one entry before they would have to. */
  private int nextCode() {
    int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(unused + 1));
    while (bitCount < width) {
      if (position == packed.length) {
        return END;
      }
      bits = (bits << Byte.SIZE) | (packed[position++] & 0xff);
      bitCount += Byte.SIZE;
    }
    bitCount -= width;
    return (bits >>> bitCount) & ((1 << width) - 1);
  }
}
