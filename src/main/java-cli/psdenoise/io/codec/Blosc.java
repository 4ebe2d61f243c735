package psdenoise.io.codec;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import psdenoise.check.BadInputException;

/** The Blosc 1 container: blocks whose bytes or bits are shuffled, and then compressed. */
public final class Blosc {
  private static final int HEADER_BYTES = 16;
  private static final int VERSION = 2;
  private static final int LAST_BLOSC2_VERSION = 6;
  private static final int BYTES_SHUFFLED = 0x01;
  private static final int COPIED = 0x02;
  private static final int BITS_SHUFFLED = 0x04;
  private static final int NOT_SPLIT = 0x10;
  private static final int CODEC_SHIFT = 5;
  private static final int ZSTD = 4;

  /** Limits within which a block is split into one stream for each byte of a number. */
  private static final int MOST_STREAMS = 16;

  private static final int SHORTEST_STREAM = 128;

  private static final int WRITTEN_BLOCK_BYTES = 1 << 18;

  private Blosc() {}

  public static byte[] unpack(byte[] packed, int most) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    int flags = in.get(2) & 0xff;
    int typeBytes = in.get(3) & 0xff;
    int size = in.getInt(4);
    int blockBytes = in.getInt(8);
    requireVersion(in.get(0));
    if (size < 0
        || size > most
        || blockBytes < 1
        || typeBytes < 1
        || in.getInt(12) > packed.length) {
      throw new IOException("its Blosc header is wrong");
    }
    byte[] bytes = new byte[size];
    if ((flags & COPIED) != 0) {
      in.get(HEADER_BYTES, bytes);
      return bytes;
    }
    byte[] block = new byte[Math.min(size, blockBytes)];
    for (int start = 0, index = 0; start < size; start += block.length, index++) {
      int length = Math.min(blockBytes, size - start);
      boolean split =
          (flags & NOT_SPLIT) == 0
              && length == blockBytes
              && typeBytes <= MOST_STREAMS
              && length / typeBytes >= SHORTEST_STREAM;
      in.position(in.getInt(HEADER_BYTES + Integer.BYTES * index));
      readStreams(in, flags >> CODEC_SHIFT, split ? typeBytes : 1, block, length);
      System.arraycopy(block, 0, bytes, start, length);
      if ((flags & BYTES_SHUFFLED) != 0) {
        transpose(block, 0, bytes, start, typeBytes, length / typeBytes);
      } else if ((flags & BITS_SHUFFLED) != 0 && length / typeBytes % Byte.SIZE == 0) {
        gatherBits(block, bytes, start, typeBytes, length / typeBytes);
      }
    }
    return bytes;
  }

  /** Compresses with byte shuffle and Zstandard, whose checksums reveal later damage. */
  public static byte[] pack(byte[] bytes, int typeBytes) {
    ZstdCompressor zstd = new ZstdCompressor();
    byte[] block = new byte[Math.min(bytes.length, WRITTEN_BLOCK_BYTES)];
    byte[] stream = new byte[zstd.maxCompressedLength(block.length)];
    int blocks = (bytes.length - 1) / block.length + 1;
    ByteBuffer out =
        ByteBuffer.allocate(HEADER_BYTES + Long.BYTES * blocks + bytes.length)
            .order(ByteOrder.LITTLE_ENDIAN);
    out.put((byte) VERSION)
        .put((byte) 1)
        .put((byte) (BYTES_SHUFFLED | NOT_SPLIT | (ZSTD << CODEC_SHIFT)))
        .put((byte) typeBytes)
        .putInt(bytes.length)
        .putInt(block.length);
    out.position(HEADER_BYTES + Integer.BYTES * blocks);
    for (int index = 0; index < blocks; index++) {
      int length = Math.min(block.length, bytes.length - index * block.length);
      transpose(bytes, index * block.length, block, 0, length / typeBytes, typeBytes);
      int stored = Math.min(length, zstd.compress(block, 0, length, stream, 0, stream.length));
      out.putInt(HEADER_BYTES + Integer.BYTES * index, out.position())
          .putInt(stored)
          .put(stored == length ? block : stream, 0, stored);
    }
    if (out.position() > HEADER_BYTES + bytes.length) {
      // Blosc's own decoder refuses more than a plain copy would take.
      out.put(2, (byte) (out.get(2) | COPIED)).position(HEADER_BYTES).put(bytes);
    }
    return Arrays.copyOf(out.putInt(12, out.position()).array(), out.position());
  }

  private static void readStreams(ByteBuffer in, int codec, int streams, byte[] block, int length)
      throws IOException {
    int each = length / streams;
    for (int stream = 0; stream < streams; stream++) {
      int stored = in.getInt();
      if (stored < 0 || stored > in.remaining()) {
        throw new EOFException();
      }
      byte[] packed = new byte[stored];
      in.get(packed);
      System.arraycopy(
          stored == each ? packed : decode(codec, packed, each), 0, block, stream * each, each);
    }
  }

  private static byte[] decode(int codec, byte[] packed, int length) throws IOException {
    return switch (codec) {
      case 0 -> BloscLz.unpack(packed, length);
      case 1 -> whole(new Lz4Decompressor(), packed, length);
      case 2 -> whole(new SnappyDecompressor(), packed, length);
      case 3 -> Compression.ZLIB.unpack(packed, length, length);
      case ZSTD -> whole(new ZstdDecompressor(), packed, length);
      default -> throw new IOException("its Blosc codec, number " + codec + ", is not known");
    };
  }

  private static void requireVersion(int version) throws IOException {
    if (version > LAST_BLOSC2_VERSION) {
      throw new IOException("its Blosc header is wrong");
    }
    if (version > VERSION) {
      throw new BadInputException(
          "its chunks are in Blosc2, which is not read; save it with Blosc");
    }
  }

  private static byte[] whole(Decompressor codec, byte[] packed, int length) throws IOException {
    byte[] bytes = new byte[length];
    if (codec.decompress(packed, 0, packed.length, bytes, 0, length) != length) {
      throw new EOFException();
    }
    return bytes;
  }

  private static void transpose(
      byte[] from, int fromStart, byte[] to, int toStart, int rows, int columns) {
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        to[toStart + column * rows + row] = from[fromStart + row * columns + column];
      }
    }
  }

  /** Undoes the bit shuffle, which stores bit 0 of all numbers, then bit 1, and so on. */
  private static void gatherBits(byte[] block, byte[] to, int start, int typeBytes, int numbers) {
    int planeBytes = numbers / Byte.SIZE;
    for (int place = 0; place < typeBytes; place++) {
      for (int number = 0; number < numbers; number++) {
        int value = 0;
        for (int bit = 0; bit < Byte.SIZE; bit++) {
          value |=
              ((block[(place * Byte.SIZE + bit) * planeBytes + number / Byte.SIZE]
                          >> (number % Byte.SIZE))
                      & 1)
                  << bit;
        }
        to[start + number * typeBytes + place] = (byte) value;
      }
    }
  }
}
