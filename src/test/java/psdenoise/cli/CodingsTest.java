package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import net.imglib2.Interval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import psdenoise.Images;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;

/** Each codec and depth that is read, in both byte orders. write_codings.py made the files. */
class CodingsTest {
  /** In grey levels: JPEG of the best quality, and colours at half the resolution. */
  private static final float LOSS = 4;

  @TempDir static Path folder;

  @BeforeAll
  static void unpack() throws IOException {
    unpackInto(folder);
  }

  static void unpackInto(Path target) throws IOException {
    try (FileSystem archive = FileSystems.newFileSystem(Images.resource("misread/codings.zip"))) {
      for (String name : Shell.namesIn(archive.getPath("/"))) {
        Files.copy(archive.getPath(name), target.resolve(name));
      }
    }
  }

  static Stream<String> readable() throws IOException {
    return Shell.namesIn(folder).stream().filter(name -> !name.contains("refused"));
  }

  @ParameterizedTest
  @MethodSource("readable")
  void everyPixelIsRight(String name) {
    long levels = 1L << Integer.parseInt(name.split("_", -1)[0]);
    boolean signed = name.contains("_i_");
    int blankRows = name.contains("sparse") ? 16 : 0;
    try (ImageSet images = InputFormats.open(folder.resolve(name));
        ImageReader reader = images.open(0)) {
      int channels = name.matches("\\d+_[cy]_.*") ? 3 : 1;
      assertEquals(channels, reader.description().valueChannels());
      assertEquals(blankRows > 0, reader.notes().toString().contains("read as zeros"));
      // Signed 16-bit numbers come shifted, as ImageJ stores them.
      long shift = signed && !reader.description().isSigned() ? levels / 2 : 0;
      for (int channel = 0; channel < channels; channel++) {
        int base = 20 + 30 * channel;
        Img<FloatType> expected =
            Images.filled(
                p -> {
                  long value = (base + 5 * p[0] + 3 * p[1] + p[0] * p[1] % 3) * levels / 251;
                  return p[1] < blankRows ? 0 : (double) (value - shift);
                },
                reader.description().shape());
        for (Interval box :
            new Interval[] {expected, Intervals.createMinMax(3, 13, 0, 0, 9, 18, 0, 0)}) {
          float[] found = new float[(int) Intervals.numElements(box)];
          reader.read(channel, box, found);
          assertArrayEquals(
              Images.flat(Views.interval(expected, box)),
              found,
              name.contains("lossy") ? LOSS : 0,
              name);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "12_u_refused_jpeg,(12-bit JPEG)",
    "8_u_refused_arithmetic,arithmetic",
    "8_u_refused_old_jpeg,old-style JPEG",
    "8_u_refused_old_lzw,the LZW from before TIFF 6",
    "8_c_refused_webp,WebP",
    "8_y_refused_cut_cells,in YCbCr",
    "12_i_refused_packed,signed 12-bit samples",
    "24_u_refused_packed,(24-bit samples)",
    "24_f_refused_packed,floating-point 24-bit samples",
    "12_u_refused_predictor,with a predictor",
    "24_u_refused_jpeg2000,24-bit JPEG 2000"
  })
  void anyOtherCodingIsRefusedByName(String name, String cause) {
    Shell.run("noise", folder.resolve(name + "_le.tif")).isRefused(cause);
    Shell.run("noise", folder.resolve(name + "_be.tif")).isRefused(cause);
  }
}
