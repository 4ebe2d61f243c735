package psdenoise.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import net.algart.matrices.tiff.TiffIFD;
import net.algart.matrices.tiff.TiffSampleType;
import net.algart.matrices.tiff.TiffWriter;

/** Writes TIFF files of kinds that ImageJ cannot. */
final class Tiffs {
  static final int WIDTH = 40;
  static final int HEIGHT = 36;

  private Tiffs() {}

  /** Each page is an array of the type's elements, with one sample after the other. */
  static Path write(
      Path path,
      boolean big,
      TiffSampleType type,
      int samples,
      Consumer<TiffIFD> tags,
      List<?> pages)
      throws IOException {
    try (TiffWriter writer = new TiffWriter(path)) {
      writer.setBigTiff(big).setLittleEndian(true).create();
      for (Object page : pages) {
        TiffIFD directory =
            writer.newIFD().putImageDimensions(WIDTH, HEIGHT).putPixelInformation(samples, type);
        tags.accept(directory);
        writer.writeJavaArray(writer.newFixedMap(directory), page);
      }
    }
    return path;
  }

  static short[] constant(int value) {
    short[] page = new short[WIDTH * HEIGHT];
    Arrays.fill(page, (short) value);
    return page;
  }

  /** Without its one import, which would be fetched from the web. */
  static String omeSchema() throws IOException {
    try (InputStream in = Tiffs.class.getResourceAsStream("/released-schema/2016-06/ome.xsd")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .replaceFirst("<xsd:import[^>]*>", "");
    }
  }
}
