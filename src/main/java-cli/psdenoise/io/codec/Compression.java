package psdenoise.io.codec;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;

/** Lossless codecs. Damaged data are refused, and never made up with zeros. */
public enum Compression {
  ZLIB,
  GZIP,
  ZSTD,
  XZ,
  LZW,
  PACK_BITS;

  /**
   * Unpacks at least {@code least} bytes and at most {@code most}. Memory is taken as the data
   * come, whatever the file claims.
   */
  public byte[] unpack(byte[] packed, int least, int most) throws IOException {
    InputStream in = new ByteArrayInputStream(packed);
    int halfTheHeapInKiB =
        (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() >> 11);
    byte[] bytes;
    try {
      bytes =
          switch (this) {
            case ZLIB -> readToEnd(new InflaterInputStream(in), most);
            case GZIP -> readToEnd(new GZIPInputStream(in), most);
            case ZSTD -> Zstd.unpack(packed, most + 1);
            case XZ -> readToEnd(new SingleXZInputStream(in, halfTheHeapInKiB), most);
            case LZW -> Lzw.unpack(packed, most);
            case PACK_BITS -> unpackBits(packed, most);
          };
    } catch (MemoryLimitException e) {
      throw new BadInputException(
          "its LZMA compression needs a heap of "
              + Numbers.bytes(2048L * e.getMemoryNeeded())
              + "; raise -Xmx in JAVA_OPTS");
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
    if (bytes.length < least || bytes.length > most) {
      String found = (bytes.length > most ? "more than " : "") + Math.min(bytes.length, most);
      throw new IOException(
          "its compressed pixels are damaged: they give " + found + " bytes in place of " + least);
    }
    return bytes;
  }

  /** Whether the stream ends in a checksum. Other streams may end in padding, which is not read. */
  public boolean hasChecksum() {
    return this != LZW && this != PACK_BITS;
  }

  static IOException damaged(Exception cause) {
    return new IOException("its compressed pixels are damaged", cause);
  }

  /** Reads to the end, which verifies the checksum, or to one byte beyond {@code most}. */
  private static byte[] readToEnd(InputStream decoder, int most) throws IOException {
    try (decoder) {
      return decoder.readNBytes(most + 1);
    }
  }

  /**
   * TIFF's run-length code: n ≥ 0 leads n + 1 plain bytes, and n > −128 a byte that is repeated 1 −
   * n times.
   */
  private static byte[] unpackBits(byte[] packed, int most) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] run = new byte[128];
    for (int at = 0; at < packed.length - 1 && out.size() < most; ) {
      int code = packed[at++];
      int room = most - out.size();
      if (code >= 0) {
        out.write(packed, at, Math.min(room, Math.min(code + 1, packed.length - at)));
        at += code + 1;
      } else if (code > Byte.MIN_VALUE) {
        Arrays.fill(run, 0, 1 - code, packed[at++]);
        out.write(run, 0, Math.min(room, 1 - code));
      }
    }
    return out.toByteArray();
  }
}
