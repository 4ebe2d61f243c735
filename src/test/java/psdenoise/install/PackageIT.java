package psdenoise.install;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
import psdenoise.cli.BioFormatsTest;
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
  void theDialogsTakeAnExperimentFromProfileToFolder() throws IOException, InterruptedException {
    Installation.assumeDisplay();
    String printed = imageJ.java(List.of(ExperimentUser.class), ExperimentUser.class.getName());
    for (String seen :
        List.of(
            "help fits=true",
            "purpose=measure, strength=2, , [channel 1], family=camera, gain=2.",
            "run(\"PS Denoise...\", \"strength=1 PROFILE\");",
            "replays=true",
            "raw mean=true",
            "the table leaves the plot free",
            "folder fits=true",
            "first=b.png failed",
            "folder=[true, true]")) {
      assertTrue(printed.contains(seen), seen + " in " + printed);
    }
  }

  @Test
  void aBatchShowsWarningsInShortLinesAndMeasuresRegions()
      throws IOException, InterruptedException {
    Path seen = folder.resolve("seen.txt");
    imageJ.withDisplay(
        """
        setBatchMode(true);
        run('PS Sample Image'); makeRectangle(64, 64, 96, 96); run('Crop');
        makeRectangle(10, 10, 20, 20); roiManager('add'); raw = getValue('Mean'); run('Select None');
        run('PS Denoise...', 'method=classic hmax=3');
        run('PS Measure Regions...', 'labels=[]');
        run('PS Denoise...', 'method=classic hmax=3');
        File.saveString('apart ' + round(1000 * (getResult('mean', 0) - raw)) + '\\n' + getInfo('log'), '%s');
        """
            .formatted(seen));
    List<String> lines = Files.readAllLines(seen);
    assertEquals("apart 0", lines.get(0));
    assertTrue(lines.get(1).startsWith("PS Denoise: Warning for"), lines.toString());
    assertTrue(lines.stream().allMatch(line -> line.length() < 50), lines.toString());
  }

  /** Each reader of ImageJ fails in a way of its own, and a dialog would wait for ever. */
  @Test
  void aMacroOnJava8GoesOnAfterBadFilesAndReadsThroughBioFormats()
      throws IOException, InterruptedException {
    Files.copy(BioFormatsTest.jar(), folder.resolve("plugins/bioformats_package.jar"));
    Path raw = Files.createDirectory(folder.resolve("raw"));
    String fake = "m&sizeX=40&sizeY=30&sizeC=2&sizeZ=3&series=2&resolutions=2.fake";
    Files.createFile(raw.resolve(fake));
    Map<String, String> starts =
        Map.of(
            "a.png", "\u0089PNG", "b.czi", "", "c.bmp", "BM", "d.fits", "SIMPLE", "e.pgm", "P5\n");
    for (String name : starts.keySet()) {
      Files.writeString(
          raw.resolve(name), starts.get(name) + "?".repeat(200), StandardCharsets.ISO_8859_1);
    }
    Path seen = folder.resolve("seen.txt");
    String printed =
        imageJ
            .onJava8()
            .withDisplay(
                """
                run('PS Denoise Folder...', 'in=[%s] out=[%s] method=classic sigma=1 hmax=2');
                rows = '';
                for (i = 0; i < nResults; i++) rows += getResultString('status', i) + ' ';
                File.saveString(rows + nImages, '%s');
                """
                    .formatted(raw, folder.resolve("out"), seen));
    assertEquals("failed ".repeat(5) + "done 0", Files.readString(seen), printed);
    assertEquals(2, folder.resolve("out").toFile().list().length);
    ImagePlus second =
        IJ.openImage(folder.resolve("out/" + fake.replace(".fake", "-series2.tif")).toString());
    assertArrayEquals(new int[] {40, 30, 2, 3, 1}, second.getDimensions());
  }

  @Test
  void theExampleMacroDenoisesAFolder() throws IOException, InterruptedException {
    Path images = Files.createDirectory(folder.resolve("my images"));
    ImagePlus image = Commands.hyperstack(16, 2, 3, 1);
    IJ.saveAsTiff(image, images.resolve("a.tiff").toString());
    imageJ.inBatchMode(folder.resolve("ps-denoise/examples/Denoise_Folder.ijm"), images.toString());
    assertArrayEquals(
        Images.flat(Commands.denoise(image, "output=same")),
        Images.flat(IJ.openImage(images.resolve("denoised/a.tiff").toString())));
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
