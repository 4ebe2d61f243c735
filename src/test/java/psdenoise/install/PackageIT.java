package psdenoise.install;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.imagej.CellPhantom;

/** The zip and the launcher, as a user meets them. */
class PackageIT {
  private static final String OPTIONS = "method=classic family=poisson hmax=5 memory=triangle";

  @TempDir Path folder;
  private Installation imageJ;

  @BeforeEach
  void install() throws IOException {
    imageJ = new Installation(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"display", "batch", "headless"})
  void aMacroGivesTheSameResultEverywhere(String mode) throws IOException, InterruptedException {
    Path result = folder.resolve("result.tif");
    String macro =
        "run('PS Sample Image'); run('PS Denoise...', '"
            + OPTIONS
            + " weightsum'); saveAs('Tiff', '"
            + result
            + "');";
    String printed =
        mode.equals("display")
            ? imageJ.withDisplay(macro)
            : mode.equals("batch") ? imageJ.inBatchMode(macro) : imageJ.headless(macro);
    assertTrue(Files.exists(result), printed);
    assertArrayEquals(
        Images.flat(Commands.denoise(CellPhantom.noisy(), OPTIONS)),
        Images.flat(IJ.openImage(result.toString())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "run('PS Sample Image');|hmax=1|hmax=1 is not valid",
        "run('PS Sample Image');|hamx=3|no option 'hamx'",
        "x = 0;|hmax=3|no open image"
      })
  void badInputStopsAMacro(String before, String options, String cause)
      throws IOException, InterruptedException {
    String printed =
        imageJ.headless(before + "run('PS Denoise...', '" + options + "'); print('went' + ' on');");
    assertTrue(printed.contains(cause), printed);
    assertFalse(printed.contains("went on"), printed);
  }

  @Test
  void theDialogPreviewsRecordsAndCancels() throws IOException, InterruptedException {
    Installation.assumeDisplay();
    String printed = imageJ.java(List.of(DialogUser.class), DialogUser.class.getName());
    for (String seen :
        List.of(
            "fits=true",
            "purpose first=true True light of every spot; more noise.",
            "untouched=true",
            "run(\"PS Denoise...\", \"purpose=view method=classic hmax=3.5\");",
            "replays=true",
            "follows=true",
            "cancels=true",
            "run(\"PS Denoise...\", \"purpose=view axes=xyt\");",
            "next=auto")) {
      assertTrue(printed.contains(seen), seen + " in " + printed);
    }
  }

  @Test
  void theMenuEntriesWorkOneAfterTheOther() throws IOException, InterruptedException {
    Installation.assumeDisplay();
    String printed = imageJ.java(List.of(MenuUser.class), MenuUser.class.getName());
    for (String seen :
        List.of(
            "tables=1,1",
            "title=PS Denoise: cells",
            "idle=[memory, channels]",
            "selectImage(\"cells\");run(\"PS Denoise...\", \"purpose=view strength=2\");",
            "slider=8",
            "escaped=true",
            "red=true",
            "moves=true",
            "position=2,3",
            "explorer=true")) {
      assertTrue(printed.contains(seen), seen + " in " + printed);
    }
  }

  @Test
  void theExampleMacroDenoisesAFolder() throws IOException, InterruptedException {
    Path images = Files.createDirectory(folder.resolve("my images"));
    ImagePlus image = Commands.hyperstack(16, 2, 3, 1);
    IJ.saveAsTiff(image, images.resolve("a.tif").toString());
    imageJ.inBatchMode(folder.resolve("ps-denoise/examples/Denoise_Folder.ijm"), images.toString());
    assertArrayEquals(
        Images.flat(Commands.denoise(image, "output=same")),
        Images.flat(IJ.openImage(images.resolve("denoised/a.tif").toString())));
  }

  @Test
  void fijiWouldLoadOnlyThePlugin() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("plugins"))) {
      assertEquals(
          List.of(folder.resolve("plugins/PS_Denoise.jar")),
          files.filter(Files::isRegularFile).toList());
    }
    assertFalse(Files.exists(folder.resolve("jars")));
  }

  @Test
  void theLauncherWorksThroughALinkAndPassesJavaOptions() throws IOException, InterruptedException {
    Path link =
        Files.createSymbolicLink(
            folder.resolve("denoiser"), Path.of("bin/ps-denoise").toAbsolutePath());
    ProcessBuilder launcher = new ProcessBuilder(link.toString(), "demo");
    launcher.environment().put("JAVA_OPTS", "-Xmx300m -XX:+PrintCommandLineFlags");
    assertTrue(Installation.finish(launcher, folder).contains("MaxHeapSize=314572800"));
    assertTrue(Files.exists(folder.resolve("ps-denoise-demo/before-after.png")));
  }
}
