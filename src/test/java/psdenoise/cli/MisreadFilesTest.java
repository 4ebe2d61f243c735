package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.LUT;
import ij.process.StackStatistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.io.ImageDescription;
import psdenoise.io.Units;
import psdenoise.io.codec.Json;

/** Small files that are easy to misread. Their folders' expected.tsv holds the right values. */
class MisreadFilesTest {
  private static final Path SHARED = Path.of("../shared/formats");

  private static final Map<String, String> REFUSALS =
      Map.of(
          "png_animated.png",
          "animated PNG",
          "f64_huge.tif",
          "a 32-bit float cannot",
          "zip_zero_tail.tif",
          "compressed pixels are damaged",
          "zip_short.tif",
          "1280 bytes in place of 2560",
          "zeiss.czi",
          "Zeiss CZI is read through Bio-Formats; give --bioformats");

  @TempDir Path folder;

  static Stream<Arguments> rows() throws IOException {
    Path files = Files.isDirectory(SHARED) ? SHARED : Images.resource("formats");
    return Files.readAllLines(files.resolve("expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(row -> Arguments.of(files.resolve(row[0]), List.of(row)));
  }

  @ParameterizedTest
  @MethodSource("rows")
  @Timeout(60)
  void everyPlaneIsReadOrTheFileIsRefused(Path file, List<String> row) throws IOException {
    if (row.get(1).isEmpty()) {
      Shell.run("denoise", file, folder.resolve("out.tif")).isRefused(REFUSALS.get(row.get(0)));
      assertEquals(List.of(), Shell.namesIn(folder));
      return;
    }
    ImagePlus result = denoised(file, FormatsTest.KEEP);
    assertEquals(
        String.join(" ", row.subList(1, 4)),
        result.getNChannels() + " " + result.getNSlices() + " " + result.getNFrames());
    assertEquals(
        Double.parseDouble(row.get(4)), result.getStack().getProcessor(1).getStats().mean, 0.051);
    assertEquals(
        Double.parseDouble(row.get(5)),
        result.getStack().getProcessor(result.getStackSize()).getStats().mean,
        0.051);
    assertArrayEquals(result.getDimensions(), denoised(file, "").getDimensions());
  }

  @ParameterizedTest
  @CsvSource({
    "ij_two_nuls.tif,0.1",
    "ome_bom.ome.tif,0.1",
    "ome_angstrom.ome.tif,0.0002",
    "noz_110nm.tif,0.11",
    "zeiss.lsm,0.6918882"
  })
  void thePixelSizeIsKept(String name, double micrometres) {
    Calibration found = denoised(file(name), "").getCalibration();
    assertEquals(1, found.pixelWidth * Units.micrometres(found.getUnit()) / micrometres, 1e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"res_300dpi_stack.tif", "ome_pixel.ome.tif"})
  void noPixelSizeIsMadeUp(String name) {
    ImagePlus result = denoised(file(name), "--method classic");
    assertFalse(result.getCalibration().scaled());
    assertTrue(
        result.getInfoProperty().matches("(?s).* spacing=1,1(,1)? .*"), result.getInfoProperty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"noz_110nm.tif", "res_300dpi_stack.tif", "metamorph.stk"})
  void aStepThatIsMissingOrHasNoPixelSizeBesideItCountsAsOnePixel(String name) {
    List<ImagePlus> results = new ArrayList<>(List.of(denoised(file(name), "--method classic")));
    if (name.endsWith(".tif")) {
      results.add(Commands.denoise(IJ.openImage(file(name).toString()), "method=classic"));
    }
    for (ImagePlus result : results) {
      String info = result.getInfoProperty();
      assertTrue(info.matches("(?s).* spacing=([0-9.]+),\\1,\\1 .*"), info);
      assertEquals(
          name.startsWith("noz"),
          info.contains("The z step is not known, so it is taken as one pixel"),
          info);
    }
  }

  @Test
  void channelsKeepTheirNamesAndCanBeSeen() {
    for (LUT lut : denoised(file("ome_2ch_colour8.ome.tif"), "").getLuts()) {
      assertEquals(255, lut.max - lut.min);
    }
    ImageStack planes =
        denoised(file("micromanager/12_bit_pycromanager_mda_NDTiffStack.tif"), "").getStack();
    assertEquals("DAPI FITC", planes.getSliceLabel(7) + " " + planes.getSliceLabel(8));
  }

  @Test
  void scanImageGivesItsFrameRate() {
    assertEquals(
        8.138, 1 / denoised(file("scanimage.tif"), "").getCalibration().frameInterval, 1e-3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "multifile_master/multifile-Z4.ome.tiff",
        "multifile_companion/multifile-Z3.ome.tiff",
        "multifile_companion/multifile.companion.ome"
      })
  void anyFileOfASetOpensIt(String name) {
    assertEquals(5, denoised(file(name), "").getNSlices());
  }

  @ParameterizedTest
  @CsvSource({
    "jpeg_lossless_16.tif,32 32 1 1 1,1000.07,NaN,NaN",
    "unit_cm.tif,24 20 1 1 1,49.42,0.108,NaN",
    "unit_um.tif,24 20 1 1 1,49.42,0.108,NaN",
    "zstd_20.tif,64 64 1 3 1,9.5,NaN,NaN",
    "modulo_phases.ome.tif,48 48 4 4 1,53.92,0.1,0.1",
    "sparse_tiles.tif,32 32 1 1 1,39.02,NaN,NaN",
    "scifio.tif,32 32 2 6 1,53.07,0.1,0.3",
    "nested_0.2.zarr,64 64 1 3 1,30.04,NaN,NaN",
    "transposed_shards.zarr,45 37 1 3 1,11.81,0.5,2"
  })
  void shapeValuesAndVoxelReachTheResult(
      String name, String shape, double mean, double pixel, double depth) {
    ImagePlus result = denoised(misread(name), FormatsTest.KEEP);
    assertEquals(shape, Arrays.toString(result.getDimensions()).replaceAll("[^\\d ]", ""));
    assertEquals(mean, new StackStatistics(result).mean, 0.005);
    ImageDescription image = Stores.description(folder.resolve("out.tif"));
    assertEquals(pixel, image.axis(ImageDescription.X).micrometres(), 1e-6);
    assertEquals(
        depth,
        image.slices() > 1 ? image.axis(ImageDescription.Z).micrometres() : Double.NaN,
        1e-6);
  }

  /** The values are those that Python's zarr reads. */
  @Test
  void transposedShardsPutEachChunkInItsPlace() {
    float[] values = Stores.values(misread("transposed_shards.zarr"), 0);
    assertEquals(
        156035981.0,
        IntStream.range(0, values.length).mapToDouble(i -> (double) i * values[i]).sum());
  }

  @ParameterizedTest
  @CsvSource({"jpeg_12.tif,12-bit JPEG", "labels_32.tif,the value 16777217"})
  void aRefusalNamesItsTrueCause(String name, String cause) {
    Shell.run("denoise", misread(name), folder.resolve("out.tif")).isRefused(cause);
  }

  @Test
  void theStagePositionBecomesTheTranslation() throws IOException {
    Shell.run("denoise", misread("position.ome.tif"), folder.resolve("out.zarr"), FormatsTest.KEEP)
        .succeeds();
    Json level =
        Stores.json(folder.resolve("out.zarr/.zattrs"))
            .get("multiscales")
            .item(0)
            .get("datasets")
            .item(0);
    assertArrayEquals(
        new double[] {500, 700},
        level.get("coordinateTransformations").item(1).get("translation").numbers());
  }

  private static Path misread(String name) {
    return Images.resource("misread").resolve(name);
  }

  private static Path file(String name) {
    Path own = Images.resource("formats").resolve(name);
    assumeTrue(Files.exists(own) || Files.isDirectory(SHARED), "no real files");
    return Files.exists(own) ? own : SHARED.resolve(name);
  }

  private ImagePlus denoised(Path input, String options) {
    Shell.run("denoise", input, folder.resolve("out.tif"), options).succeeds();
    return IJ.openImage(folder.resolve("out.tif").toString());
  }
}
