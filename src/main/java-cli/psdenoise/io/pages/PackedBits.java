package psdenoise.io.pages;

import java.io.IOException;
import java.nio.ByteBuffer;
import psdenoise.io.ijtiff.Tag;

/**
 * Unpacks unsigned samples that are not whole bytes, or whose bytes are stored with their bits
 * reversed. Each row begins at a new byte, and each sample with its highest bit.
 */
final class PackedBits {
  private PackedBits() {}

  static byte[] unpack(TiffPage page, int piece) throws IOException {
    PixelCoding coding = page.coding();
    byte[] bytes = page.stored(piece);
    if (page.directory().number(Tag.FILL_ORDER, 1) != 1) {
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) (Integer.reverse(bytes[i]) >>> 24);
      }
    }
    int rows = (int) (page.neededBytes(piece) / page.rowBytes());
    int rowSamples = page.pieceSize(0) * coding.interleaved();
    int rowBytes = (int) (((long) rowSamples * coding.sampleBits() + 7) / Byte.SIZE);
    if (coding.isCompressed()) {
      bytes = page.decompress(bytes, rows * rowBytes);
    }
    if (bytes.length < rows * rowBytes) {
      throw new IOException("it is truncated or damaged");
    }
    if (coding.sampleBits() == Byte.SIZE * coding.type().bytes()) {
      return bytes;
    }
    ByteBuffer samples =
        ByteBuffer.allocate((int) page.neededBytes(piece)).order(page.directory().file().order());
    for (int row = 0; row < rows; row++) {
      widen(ByteBuffer.wrap(bytes, row * rowBytes, rowBytes), rowSamples, coding, samples);
    }
    return samples.array();
  }

  private static void widen(ByteBuffer row, int count, PixelCoding coding, ByteBuffer samples) {
    int bits = coding.sampleBits();
    long held = 0;
    int heldBits = 0;
    for (int i = 0; i < count; i++) {
      for (; heldBits < bits; heldBits += Byte.SIZE) {
        held = (held << Byte.SIZE) | (row.get() & 0xff);
      }
      heldBits -= bits;
      int value = (int) ((held >> heldBits) & ((1L << bits) - 1));
      switch (coding.type()) {
        case UINT8 -> samples.put((byte) value);
        case UINT16 -> samples.putShort((short) value);
        default -> samples.putInt(value);
      }
    }
  }
}
