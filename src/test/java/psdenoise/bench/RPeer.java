package psdenoise.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.Images;

/** The R package aws, where it is installed. */
final class RPeer {
  private RPeer() {}

  static boolean isInstalled() throws InterruptedException {
    try {
      return new ProcessBuilder("Rscript", "-e", "library(aws)")
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException noR) {
      return false;
    }
  }

  /** The time of the call alone, without R's start or the reading of the image. */
  static double seconds(String call, Img<FloatType> image, int threads)
      throws IOException, InterruptedException {
    float[] values = Images.flat(image);
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(values);
    Path file = Files.write(Files.createTempFile("peer", ".raw"), bytes.array());
    try {
      String shape =
          Arrays.stream(image.dimensionsAsLongArray())
              .mapToObj(Long::toString)
              .collect(Collectors.joining(","));
      Process r =
          new ProcessBuilder(
                  "Rscript",
                  Images.resource("bench/peer.R").toString(),
                  file.toString(),
                  shape,
                  Integer.toString(threads),
                  call)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String printed = new String(r.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (r.waitFor() != 0) {
        throw new IOException("R failed on " + call);
      }
      return Double.parseDouble(printed.trim());
    } finally {
      Files.delete(file);
    }
  }
}
