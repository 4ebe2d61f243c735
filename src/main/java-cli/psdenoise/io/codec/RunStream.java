package psdenoise.io.codec;

import java.io.IOException;
import java.io.InputStream;

/** A stream that a decoder fills run by run. */
abstract class RunStream extends InputStream {
  final byte[] run;
  private int next;
  private int length;

  RunStream(int longestRun) {
    run = new byte[longestRun];
  }

  /** Fills the start of {@link #run}, and returns how much of it; -1 at the end. */
  abstract int decodeRun() throws IOException;

  @Override
  public int read() throws IOException {
    return hasMore() ? run[next++] & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int from, int count) throws IOException {
    int done = 0;
    while (done < count && hasMore()) {
      int part = Math.min(count - done, length - next);
      System.arraycopy(run, next, into, from + done, part);
      next += part;
      done += part;
    }
    return done == 0 && count > 0 ? -1 : done;
  }

  private boolean hasMore() throws IOException {
    while (next == length) {
      next = 0;
      length = decodeRun();
    }
    return length > 0;
  }
}
