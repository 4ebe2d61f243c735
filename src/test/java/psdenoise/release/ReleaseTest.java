package psdenoise.release;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.plugin.ChannelSplitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.module.ModuleException;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.cli.Shell;
import psdenoise.cli.Stores;
import psdenoise.commands.support.Version;
import psdenoise.io.ImageDescription;

/** What was written against a release, or stored with it, keeps working. */
class ReleaseTest {
  /** Rounding, and a faster way to the same result, change far less than this. */
  private static final double MATERIAL_CHANGE = 0.01;

  @TempDir Path folder;

  @Test
  void nothingThatWasReleasedIsGone() throws IOException, ModuleException {
    Set<String> present = PublicSurface.ofThisBuild();
    Files.write(Path.of("target", "public-surface.txt"), present);
    List<String> released = Files.readAllLines(Images.resource("release/surface.txt"));
    assertEquals(List.of(), released.stream().filter(fact -> !present.contains(fact)).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "classic"})
  void aStoredResultOpensWhole(String method) {
    Path stored = Images.resource("release/format-1-" + method + ".tif");
    Path again = folder.resolve("again.tif");
    // So little noise is assumed that every pixel stays as it is.
    Shell.run("denoise", stored, again, "--method classic --sigma 1e-6 --hmax 2").succeeds();
    ImagePlus before = IJ.openImage(stored.toString());
    ImagePlus after = IJ.openImage(again.toString());
    assertArrayEquals(Images.flat(before), Images.flat(after), 1e-4f);
    assertArrayEquals(before.getDimensions(), after.getDimensions());
    assertEquals(0.5, after.getCalibration().pixelDepth);
    assertTrue(after.getInfoProperty().startsWith(before.getInfoProperty()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "classic"})
  void theOptionsInAStoredResultCanBePassedBack(String method) {
    ImagePlus stored = open("format-1-" + method + ".tif");
    String options = usedOptions(stored);
    ImagePlus replayed = Commands.denoise(open("input.tif"), options);
    assertTrue(
        List.of(usedOptions(replayed).split(" ")).containsAll(List.of(options.split(" "))),
        usedOptions(replayed));
    // The automatic method is free to improve.
    if (method.equals("classic")) {
      assertArrayEquals(Images.flat(stored), Images.flat(replayed));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tif", "ome.tif", "zarr"})
  void aHyperstackOfTheLastReleaseOpensWholeInEachFormat(String format) {
    for (String method : List.of("auto", "classic")) {
      Path stored = Images.resource("release/0.1.0/" + method + "." + format);
      ImageDescription image = Stores.description(stored);
      assertArrayEquals(new long[] {20, 16, 3, 2}, image.shape());
      assertArrayEquals(
          new double[] {0.25, 0.25, 0.75, 0.25},
          new double[] {
            image.axis(ImageDescription.X).micrometres(),
            image.axis(ImageDescription.Y).micrometres(),
            image.axis(ImageDescription.Z).micrometres(),
            image.axis(ImageDescription.T).seconds()
          },
          1e-9);
      assertEquals(List.of("DAPI", "GFP"), List.of(image.labels()).subList(10, 12));
      assertEquals(
          List.of(0x0000ff, 0x00ff00),
          image.channels().stream().map(shown -> shown.colours().tint()).toList());
      assertTrue(image.info().orElseThrow().matches("(?s).*objective=63x.*version: 0\\.1\\.0.*"));
      // ImageJ itself reads the same result from its TIFF.
      ImagePlus[] channels = ChannelSplitter.split(open("0.1.0/" + method + ".tif"));
      for (int channel = 0; channel < 2; channel++) {
        assertArrayEquals(Images.flat(channels[channel]), Stores.values(stored, channel));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tif", "ome.tif", "zarr"})
  void theOptionsInEachFormatCanBePassedBack(String format) {
    for (String method : List.of("auto", "classic")) {
      Path stored = Images.resource("release/0.1.0/" + method + "." + format);
      String options = usedOptions(Stores.description(stored).info().orElseThrow());
      ImagePlus replayed = Commands.denoise(open("0.1.0/input.tif"), options);
      assertTrue(
          List.of(usedOptions(replayed).split(" ")).containsAll(List.of(options.split(" "))),
          usedOptions(replayed));
      if (method.equals("classic")) {
        assertArrayEquals(
            Stores.values(stored, 0), Images.flat(ChannelSplitter.split(replayed)[0]));
      }
    }
  }

  @Test
  void theOptionsOfTheLastReleaseCanBePassedBack() {
    String options = usedOptions(open("default-0.1.0.tif"));
    String replayed = usedOptions(Commands.denoise(open("default-input.tif"), options));
    assertTrue(List.of(replayed.split(" ")).containsAll(List.of(options.split(" "))), replayed);
  }

  /**
   * Labs cite the version, so it must stand for one result. If this fails and the version has been
   * released, raise it in pom.xml. Then store the file that the message names beside the others.
   */
  @Test
  void theDefaultGivesWhatItsVersionStandsFor() {
    String name = "default-" + Version.get() + ".tif";
    ImagePlus result = Commands.denoise(open("default-input.tif"), "");
    IJ.saveAsTiff(result, Path.of("target", name).toString());
    String advice = "See this test's comment about target/" + name;
    assertNotNull(getClass().getResource("/release/" + name), advice);
    assertTrue(change(open(name), result) < MATERIAL_CHANGE, advice);
  }

  @Test
  void theChangeFromTheReleaseBeforeWouldHaveBeenSeen() {
    assertTrue(change(open("default-0.1.0.tif"), open("default-0.2.0.tif")) > MATERIAL_CHANGE);
  }

  /** As a root mean square, over that of what was removed. */
  private static double change(ImagePlus stored, ImagePlus result) {
    return Math.sqrt(
        Images.meanSquaredError(Images.of(stored), Images.of(result))
            / Images.meanSquaredError(Images.of(stored), Images.of(open("default-input.tif"))));
  }

  private static ImagePlus open(String name) {
    return IJ.openImage(Images.resource("release/" + name).toString());
  }

  private static String usedOptions(ImagePlus result) {
    return usedOptions(result.getInfoProperty());
  }

  private static String usedOptions(String info) {
    return info.replaceAll("(?s).*channel 1: ([^\n]*)\n.*", "$1");
  }
}
