package psdenoise.io.codec;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.tukaani.xz.SingleXZInputStream;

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
    byte[] bytes;
    boolean excess;
    try (InputStream in = decoder(new ByteArrayInputStream(packed))) {
      bytes = in.readNBytes(most);
      // Reaching the end verifies the checksum.
      excess = hasChecksum() && in.read() >= 0;
    } catch (IOException | RuntimeException e) {
      throw new IOException("its compressed pixels are damaged", e);
    }
    if (bytes.length < least || excess) {
      throw new IOException(
          "its compressed pixels are damaged: they give "
              + (excess ? "more than " : "")
              + bytes.length
              + " bytes in place of "
              + least);
    }
    return bytes;
  }

  /** Data without one cannot be checked to their end, which may be padding. */
  public boolean hasChecksum() {
    return this != LZW && this != PACK_BITS;
  }

  private InputStream decoder(InputStream packed) throws IOException {
    int halfTheHeapInKiB =
        (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() >> 11);
    return switch (this) {
      case ZLIB -> new InflaterInputStream(packed);
      case GZIP -> new GZIPInputStream(packed);
      case ZSTD -> new ZstdInputStream(packed);
      case XZ -> new SingleXZInputStream(packed, halfTheHeapInKiB);
      case LZW -> new LzwStream(packed.readAllBytes());
      case PACK_BITS -> new PackBitsStream(packed);
    };
  }
}
