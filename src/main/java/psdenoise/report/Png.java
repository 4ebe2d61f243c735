package psdenoise.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Encodes a grey picture as a PNG inside an address. It needs nothing of Java's graphics. */
final class Png {
  private static final long SIGNATURE = 0x89504e470d0a1a0aL;

  /** The bytes of the signature, the header's content, and the frames of three chunks. */
  private static final int FIXED_BYTES = 8 + 13 + 3 * 12;

  private Png() {}

  static String address(byte[] greys, int width) {
    byte[] rows = compressed(greys, width);
    ByteBuffer file = ByteBuffer.allocate(FIXED_BYTES + rows.length).putLong(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(greys.length / width);
    chunk(file, "IHDR", header.put((byte) Byte.SIZE).array());
    chunk(file, "IDAT", rows);
    chunk(file, "IEND", new byte[0]);
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(file.array());
  }

  /** Each row begins with a 0, which says that it is not filtered. */
  private static byte[] compressed(byte[] greys, int width) {
    byte[] rows = new byte[greys.length / width * (width + 1)];
    for (int y = 0; y < greys.length / width; y++) {
      System.arraycopy(greys, y * width, rows, y * (width + 1) + 1, width);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(rows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void chunk(ByteBuffer file, String type, byte[] content) {
    byte[] name = type.getBytes(StandardCharsets.US_ASCII);
    CRC32 check = new CRC32();
    check.update(name);
    check.update(content);
    file.putInt(content.length).put(name).put(content).putInt((int) check.getValue());
  }
}
