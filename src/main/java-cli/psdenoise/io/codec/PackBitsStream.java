package psdenoise.io.codec;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** TIFF's run-length code. */
final class PackBitsStream extends RunStream {
  private static final int NOTHING = 128;

  private final InputStream packed;

  PackBitsStream(InputStream packed) {
    super(NOTHING);
    this.packed = packed;
  }

  @Override
  int decodeRun() throws IOException {
    int code = packed.read();
    if (code < 0) {
      return -1;
    }
    if (code < NOTHING) {
      return packed.readNBytes(run, 0, code + 1);
    }
    int repeated = code == NOTHING ? -1 : packed.read();
    if (repeated < 0) {
      return 0;
    }
    Arrays.fill(run, 0, 257 - code, (byte) repeated);
    return 257 - code;
  }
}
