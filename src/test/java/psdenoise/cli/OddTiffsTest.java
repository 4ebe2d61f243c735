package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import net.algart.matrices.tiff.TiffReader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.io.ImageDescription;
import psdenoise.io.ijtiff.Tag;

/** Resolutions, further pages, and tags that change what the samples mean. */
class OddTiffsTest {
  @TempDir static Path inputs;
  @TempDir Path folder;

  @BeforeAll
  static void write() throws IOException, InterruptedException {
    Peers.python("write_odd_tiffs.py", inputs);
  }

  @ParameterizedTest
  @CsvSource({
    "inch,0.1",
    "cm,0.1",
    "mm,0.1",
    "um,0.1",
    "600dpi,42.3333333",
    "72dpi,NaN",
    "96dpi,NaN",
    "300dpi,NaN",
    "72dpi_in_cm,NaN",
    "1_per_cm,NaN"
  })
  void aResolutionIsThePixelSizeUnlessItIsADefault(String name, double micrometres) {
    for (String kind : List.of("_plain.tif", "_shaped.tif", "_imagej.tif")) {
      ImageDescription image = Stores.description(inputs.resolve(name + kind));
      assertEquals(micrometres, image.axis(ImageDescription.X).micrometres(), 1e-6, kind);
      assertEquals(micrometres, image.axis(ImageDescription.Y).micrometres(), 1e-6, kind);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "sis.tif,of another size or pixel type",
    "titled.tif,of another size or pixel type",
    "named_axes.tif,of another size or pixel type",
    "counted.ome.tif,not in its OME description",
    "uncounted.ome.tif,not in its OME description"
  })
  void aFurtherPageIsLeftOutWithAWarning(String name, String why) {
    String warning = "a page of " + name + " is left out, being " + why + "; it has 17x17 pixels";
    assertTrue(denoise(name, "out.tif", "").contains(warning));
    ImagePlus result = OmeTiffTest.opened(folder.resolve("out.tif"));
    assertArrayEquals(new int[] {24, 20, 1, 2, 1}, result.getDimensions());
    assertTrue(result.getInfoProperty().contains(warning));
  }

  @Test
  void aPageOfAnotherSizeWithinAStackIsRefused() {
    Shell.run("noise", inputs.resolve("between.tif")).isRefused("page 3 differs in size");
  }

  @ParameterizedTest
  @CsvSource({
    "white.tif,out.tif,float",
    "white.tif,out.ome.tif,same",
    "white.tif,out.zarr,float",
    "white.ome.tif,out.tif,same",
    "white.ome.tif,out.ome.tif,same",
    "white.ome.tif,out.zarr,same"
  })
  void zeroStaysWhite(String name, String result, String output) {
    assertFalse(denoise(name, result, "--output " + output).contains("0 as white"));
    assertTrue(
        Stores.description(folder.resolve(result)).channels().stream()
            .allMatch(channel -> channel.colours().isInverted()));
    assertEquals(100, Stores.values(folder.resolve(result), 0)[0], 1e-3);
  }

  @Test
  void anOmeTiffOfFloatsSaysThatZeroIsNoLongerWhite() throws IOException {
    assertTrue(denoise("white.tif", "out.ome.tif", "").contains("0 as white"));
    assertEquals(1, tag("out.ome.tif", Tag.PHOTOMETRIC));
  }

  @Test
  void theOrientationStaysWithATiffAndIsNamedForAStore() throws IOException {
    for (String result : List.of("out.tif", "out.ome.tif")) {
      denoise("turned.tif", result, "");
      assertEquals(6, tag(result, Tag.ORIENTATION));
    }
    assertTrue(denoise("turned.tif", "out.zarr", "").contains("OME-Zarr cannot"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.tif", "out.ome.tif", "out.zarr"})
  void cielabKeepsItsNamesAndSigns(String name) {
    assertTrue(denoise("lab.tif", name, "--output same").contains("L*, a*, b*"));
    Path result = folder.resolve(name);
    assertArrayEquals(new String[] {"L*", "a*", "b*"}, Stores.description(result).labels());
    assertArrayEquals(
        Images.flat(Images.filled(p -> 200 + p[0], 24, 20)), Stores.values(result, 0), 1e-3f);
    assertArrayEquals(
        Images.flat(Images.filled(p -> p[0] - 12, 24, 20)), Stores.values(result, 1), 1e-3f);
  }

  @Test
  void inksKeepTheirNames() {
    assertArrayEquals(
        new String[] {"Cyan", "Magenta", "Yellow", "Black"},
        Stores.description(inputs.resolve("inks.tif")).labels());
  }

  @ParameterizedTest
  @ValueSource(strings = {"uint32", "int32", "float64"})
  void aLabelThatAFloatWouldChangeIsRefusedInAnyPlane(String type) {
    Shell.run("denoise", inputs.resolve("labels_" + type + ".tif"), folder.resolve("out.tif"))
        .isRefused("the value 16777217");
  }

  @Test
  void largeCountsMayBeRoundedWithinTheirNoise() {
    assertEquals(0x1p25, Stores.values(inputs.resolve("counts.tif"), 0)[0], 3e4);
  }

  @Test
  void anImageJTiffHasItsFrameIntervalInSeconds() {
    ImagePlus movie = Commands.hyperstack(16, 1, 1, 3);
    movie.getCalibration().frameInterval = 250;
    movie.getCalibration().setTimeUnit("ms");
    IJ.saveAsTiff(movie, inputs.resolve("movie.tif").toString());
    denoise("movie.tif", "out.tif", "");
    Calibration found = IJ.openImage(folder.resolve("out.tif").toString()).getCalibration();
    assertEquals("0.25 sec", found.frameInterval + " " + found.getTimeUnit());
  }

  /** Returns what the run printed. */
  private String denoise(String input, String result, String options) {
    return Shell.run(
            "denoise", inputs.resolve(input), folder.resolve(result), FormatsTest.KEEP, options)
        .succeeds()
        .err();
  }

  private int tag(String result, Tag tag) throws IOException {
    try (TiffReader reader = new TiffReader(folder.resolve(result))) {
      return reader.ifd(0).reqInt(tag.number);
    }
  }
}
