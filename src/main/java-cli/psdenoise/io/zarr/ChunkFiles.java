package psdenoise.io.zarr;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import psdenoise.check.BadInputException;
import psdenoise.io.PendingFile;
import psdenoise.io.codec.Blosc;
import psdenoise.io.codec.ByteCache;

/** The files of an array: each is a chunk, or a shard of chunks with an index of their places. */
record ChunkFiles(Store store, String array, ArrayLayout layout) {
  /** Stands for a chunk that is not stored. */
  static final byte[] ABSENT = {};

  private static final int ENTRY_BYTES = 2 * Long.BYTES;

  private record Key(ArrayLayout layout, String file, int chunk) {}

  /** Decoded chunks. All arrays and threads share the cache, so that they cannot fill the heap. */
  private static final ByteCache<Key> DECODED =
      new ByteCache<>(Runtime.getRuntime().maxMemory() / 12);

  /** The decoded chunk that holds a position. */
  byte[] read(int[] position) throws IOException {
    String key = Store.join(array, layout.fileKey(position));
    int index = layout.indexInFile(position);
    return DECODED.get(
        new Key(layout, key, index),
        () -> {
          try (FileChannel file = FileChannel.open(store.resolve(key))) {
            return layout.sharded
                ? readFromShard(file, key, index)
                : layout.codecs.decode(bytes(file, 0, file.size()), layout.chunkBytes());
          } catch (NoSuchFileException absent) {
            // A link to nothing is a chunk that has been lost, or not been fetched.
            if (Files.isSymbolicLink(store.resolve(key))) {
              throw new IOException("its chunk " + key + " is a link to nothing", absent);
            }
            return ABSENT;
          } catch (BadInputException | AccessDeniedException e) {
            throw e;
          } catch (IOException | RuntimeException e) {
            throw new IOException("its chunk " + key + " is damaged", e);
          }
        });
  }

  /**
   * Writes one file, which appears whole or not at all. Chunks of zeros are left out.
   *
   * @param corners the first position of each of its chunks that lie in the array
   */
  void write(List<int[]> corners, IntFunction<byte[]> chunks) {
    Path target = fileAt(corners.get(0));
    try (PendingFile pending = PendingFile.inWorkshop(target, store.workshop())) {
      pending.fill(
          file -> {
            if (writeChunks(file, corners, chunks)) {
              pending.commit();
            }
          });
    }
  }

  /** A checksum of the lengths and bytes of the files that hold these positions. */
  long checksum(List<int[]> positions) {
    CRC32C sum = new CRC32C();
    for (int[] position : positions) {
      long length;
      try (InputStream in = new CheckedInputStream(Files.newInputStream(fileAt(position)), sum)) {
        length = in.transferTo(OutputStream.nullOutputStream());
      } catch (IOException absentOrUnreadable) {
        length = -1;
      }
      sum.update(ByteBuffer.allocate(Long.BYTES).putLong(0, length));
    }
    return sum.getValue();
  }

  private Path fileAt(int[] position) {
    return store.root().resolve(array).resolve(layout.fileKey(position));
  }

  /**
   * Writes the chunks that are not all zero, and a shard's index. Returns false if there are none.
   */
  private boolean writeChunks(
      RandomAccessFile file, List<int[]> corners, IntFunction<byte[]> chunks) throws IOException {
    ByteBuffer index =
        ByteBuffer.allocate(ENTRY_BYTES * layout.chunksInFile() + Integer.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    Arrays.fill(index.array(), (byte) -1);
    byte[] zeros = new byte[layout.chunkBytes()];
    for (int i = 0; i < corners.size(); i++) {
      byte[] chunk = chunks.apply(i);
      if (!Arrays.equals(chunk, zeros)) {
        byte[] packed = Blosc.pack(chunk, layout.type.bytes());
        index.position(ENTRY_BYTES * layout.indexInFile(corners.get(i)));
        index.putLong(file.getFilePointer()).putLong(packed.length);
        file.write(packed);
      }
    }
    if (layout.sharded && file.length() > 0) {
      int entries = index.capacity() - Integer.BYTES;
      file.write(index.putInt(entries, ChunkCodecs.checksum(index.array(), entries)).array());
    }
    return file.length() > 0;
  }

  private byte[] readFromShard(FileChannel file, String key, int chunk) throws IOException {
    int entries = ENTRY_BYTES * layout.chunksInFile();
    int stored = entries + Integer.BYTES * layout.indexCodecs.names().size();
    long start = layout.indexAtStart ? 0 : file.size() - stored;
    byte[] decoded =
        DECODED.get(
            new Key(layout, key, -1),
            () -> layout.indexCodecs.decode(bytes(file, start, stored), entries));
    ByteBuffer index = ByteBuffer.wrap(decoded).order(ByteOrder.LITTLE_ENDIAN);
    long offset = index.getLong(ENTRY_BYTES * chunk);
    long length = index.getLong(ENTRY_BYTES * chunk + Long.BYTES);
    return offset == -1 && length == -1
        ? ABSENT
        : layout.codecs.decode(bytes(file, offset, length), layout.chunkBytes());
  }

  private static byte[] bytes(FileChannel file, long position, long length) throws IOException {
    if (position < 0 || length < 0 || length > file.size() - position) {
      throw new EOFException();
    }
    byte[] bytes = new byte[Math.toIntExact(length)];
    new DataInputStream(Channels.newInputStream(file.position(position))).readFully(bytes);
    return bytes;
  }
}
