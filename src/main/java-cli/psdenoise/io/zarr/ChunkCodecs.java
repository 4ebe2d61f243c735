package psdenoise.io.zarr;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32C;
import psdenoise.check.BadInputException;
import psdenoise.io.codec.Blosc;
import psdenoise.io.codec.Compression;

/** The codecs between a chunk's numbers and its file, in the order in which they were applied. */
record ChunkCodecs(List<String> names) implements Serializable {
  private static final Set<String> KNOWN = Set.of("blosc", "zstd", "gzip", "zlib", "crc32c");

  ChunkCodecs {
    for (String name : names) {
      if (!KNOWN.contains(name)) {
        throw unknown(name);
      }
    }
  }

  static BadInputException unknown(String codec) {
    return new BadInputException(
        "it uses the codec '" + codec + "', which is not known; save it with Blosc, zstd or gzip");
  }

  byte[] decode(byte[] stored, int size) throws IOException {
    byte[] bytes = stored;
    // An inner codec may have made the data a little longer.
    int most = (int) Math.min(Integer.MAX_VALUE - Long.BYTES, 2L * size + Short.MAX_VALUE);
    for (int index = names.size() - 1; index >= 0; index--) {
      bytes =
          switch (names.get(index)) {
            case "blosc" -> Blosc.unpack(bytes, most);
            case "zstd" -> Compression.ZSTD.unpack(bytes, 0, most);
            case "gzip" -> Compression.GZIP.unpack(bytes, 0, most);
            case "zlib" -> Compression.ZLIB.unpack(bytes, 0, most);
            default -> withoutChecksum(bytes);
          };
    }
    if (bytes.length != size) {
      throw new IOException("it has " + bytes.length + " bytes in place of " + size);
    }
    return bytes;
  }

  static int checksum(byte[] bytes, int length) {
    CRC32C sum = new CRC32C();
    sum.update(bytes, 0, length);
    return (int) sum.getValue();
  }

  private static byte[] withoutChecksum(byte[] bytes) throws IOException {
    int length = bytes.length - Integer.BYTES;
    if (ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length)
        != checksum(bytes, length)) {
      throw new IOException("its checksum is wrong");
    }
    return Arrays.copyOf(bytes, length);
  }
}
