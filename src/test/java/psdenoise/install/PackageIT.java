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
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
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
  void aBatchOpensNoWindowAndDoesNotGrow() throws IOException, InterruptedException {
    String printed =
        imageJ.withDisplay(
            """
            setBatchMode(true);
            for (i = 0; i < 100; i++) {
              newImage('image', '16-bit noise', 256, 128, 2);
              run('PS Denoise...', 'method=classic hmax=2');
              if (getTitle() != 'image-denoised') exit('the result was late');
              close(); close();
              if (i == 19 || i == 99) { call('java.lang.System.gc'); used = parseInt(call('ij.IJ.currentMemory')); }
              if (i == 19) early = used;
            }
            windows = getList('window.titles');
            File.saveString(nImages + ' ' + windows.length + ' ' + (used - early), '%s');
            """
                .formatted(folder.resolve("report.txt")));
    String[] report = Files.readString(folder.resolve("report.txt")).trim().split(" ");
    assertEquals(List.of("0", "0"), List.of(report[0], report[1]), printed);
    // Keeping only the results would add 21 MB.
    assertTrue(Double.parseDouble(report[2]) < 4e6, report[2]);
  }

  /** Its arithmetic may round differently, as its library functions are not those of Java 17. */
  @ParameterizedTest
  @ValueSource(strings = {"purpose=view", "purpose=measure", "method=classic"})
  void thePluginRunsOnJava8(String options) throws IOException, InterruptedException {
    Path result = folder.resolve("result.tif");
    String printed =
        imageJ
            .onJava8()
            .inBatchMode(
                "run('PS Sample Image'); run('PS Denoise...', '%s'); saveAs('Tiff', '%s'); print('Java', getInfo('java.version'));"
                    .formatted(options, result));
    assertTrue(printed.contains("Java 1.8") && Files.exists(result), printed);
    Img<FloatType> expected = Images.of(Commands.denoise(CellPhantom.noisy(), options));
    double removed = Images.meanSquaredError(expected, Images.of(CellPhantom.noisy()));
    double apart = Images.meanSquaredError(expected, Images.of(IJ.openImage(result.toString())));
    assertEquals(0, Math.sqrt(apart / removed), 0.001);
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
    String printed = Installation.finish(launcher, folder);
    assertTrue(printed.contains("MaxHeapSize=314572800"), printed);
    assertFalse(printed.contains("Building") || printed.contains("\u001b"), printed);
    assertTrue(Files.exists(folder.resolve("ps-denoise-demo/before-after.png")));
  }
}
