package psdenoise.release;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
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

/** What was written against a release, or stored with it, keeps working. */
class ReleaseTest {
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

  private static ImagePlus open(String name) {
    return IJ.openImage(Images.resource("release/" + name).toString());
  }

  private static String usedOptions(ImagePlus result) {
    return result.getInfoProperty().replaceAll("(?s).*channel 1: ([^\n]*)\n.*", "$1");
  }
}
