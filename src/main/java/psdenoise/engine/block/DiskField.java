package psdenoise.engine.block;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * A field in a scratch file. A pass writes to a second file, because later blocks still need the
 * old values in their margins.
 */
final class DiskField extends Field {
  private static final int TRANSFER_SAMPLES = 1 << 16;

  private final Grid grid;
  private final Path folder;
  private final float initial;
  private final ByteBuffer bytes;
  private FileChannel current;
  private FileChannel next;

  /**
   * A buffer for reading and writing. All fields of a store share one, as one thread moves them.
   */
  static ByteBuffer newTransferBuffer() {
    return ByteBuffer.allocate(Float.BYTES * TRANSFER_SAMPLES).order(ByteOrder.nativeOrder());
  }

  DiskField(Grid grid, Path folder, float initial, ByteBuffer bytes) {
    this.bytes = bytes;
    this.grid = grid;
    this.folder = folder;
    this.initial = initial;
  }

  @Override
  public float[] read(Box box, Supplier<float[]> buffer) {
    float[] values = buffer.get();
    if (current == null) {
      Arrays.fill(values, initial);
    } else {
      box.forEachRun(
          grid, box, (inGrid, inArray, length) -> transfer(false, inGrid, values, inArray, length));
    }
    return values;
  }

  @Override
  public void write(Box core, Box padded, float[] values) {
    core.forEachRun(
        grid, padded, (inGrid, inArray, length) -> transfer(true, inGrid, values, inArray, length));
  }

  @Override
  public void endPass() {
    if (next != null) {
      discard(current);
      current = next;
      next = null;
    }
  }

  @Override
  public void close() {
    discard(current);
    discard(next);
  }

  private void transfer(boolean writing, long inGrid, float[] values, int inArray, int length) {
    try {
      if (writing && next == null) {
        next =
            FileChannel.open(
                Files.createTempFile(folder, "ps-denoise", ".scratch"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      for (int done = 0; done < length; done += TRANSFER_SAMPLES) {
        int count = Math.min(TRANSFER_SAMPLES, length - done);
        long position = Float.BYTES * (inGrid + done);
        ((Buffer) bytes).clear().limit(Float.BYTES * count);
        FloatBuffer floats = bytes.asFloatBuffer();
        if (writing) {
          floats.put(values, inArray + done, count);
        }
        while (bytes.hasRemaining()) {
          long at = position + bytes.position();
          if ((writing ? next.write(bytes, at) : current.read(bytes, at)) < 0) {
            throw new EOFException("a scratch file has shrunk");
          }
        }
        if (!writing) {
          floats.get(values, inArray + done, count);
        }
      }
    } catch (ClosedByInterruptException e) {
      throw new CancellationException("Cancelled.");
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void discard(FileChannel file) {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "Cannot use scratch files in "
            + folder
            + " ("
            + cause.getMessage()
            + "); free some space or choose another folder with the scratch option.",
        cause);
  }
}
