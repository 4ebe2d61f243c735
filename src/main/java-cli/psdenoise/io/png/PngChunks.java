package psdenoise.io.png;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import psdenoise.check.BadInputException;

/** Checks a PNG's chunks, as Java's decoder ignores their checksums and any animation. */
final class PngChunks {
  private static final int SIGNATURE_BYTES = 8;
  private static final int LONGEST_TEXT = 1 << 10;

  private PngChunks() {}

  /** Refuses a damaged or animated file, and returns its short texts. */
  static String check(Path path) throws IOException {
    StringBuilder texts = new StringBuilder();
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(path)))) {
      in.skipNBytes(SIGNATURE_BYTES);
      byte[] part = new byte[1 << 16];
      for (String type = ""; !type.equals("IEND"); ) {
        int length = in.readInt();
        CRC32 sum = new CRC32();
        in.readFully(part, 0, Integer.BYTES);
        sum.update(part, 0, Integer.BYTES);
        type = new String(part, 0, Integer.BYTES, StandardCharsets.ISO_8859_1);
        for (int left = length; left > 0; left -= part.length) {
          in.readFully(part, 0, Math.min(left, part.length));
          sum.update(part, 0, Math.min(left, part.length));
        }
        // A chunk whose name begins in lower case does not bear on the pixels.
        if (length < 0
            || (in.readInt() != (int) sum.getValue() && Character.isUpperCase(type.charAt(0)))) {
          throw new IOException("it is damaged, as a checksum shows");
        }
        if (type.equals("fdAT")) {
          throw new BadInputException(
              "it is an animated PNG, whose frames after the first would be lost; save them as a"
                  + " TIFF stack, or one to a file for --sequence t");
        }
        if (type.equals("tEXt") && length <= LONGEST_TEXT) {
          texts
              .append(new String(part, 0, length, StandardCharsets.ISO_8859_1).replace('\0', '='))
              .append('\n');
        }
      }
    }
    return texts.toString();
  }
}
