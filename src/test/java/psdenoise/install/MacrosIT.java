package psdenoise.install;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.Scene;
import psdenoise.cli.Shell;
import psdenoise.experiment.Camera;

/** Every command from a macro, and images that are many or large. */
class MacrosIT {
  @TempDir Path folder;
  private Installation imageJ;

  @BeforeEach
  void install() throws IOException {
    imageJ = new Installation(folder);
  }

  @Test
  void everyCommandRunsHeadless() throws IOException, InterruptedException {
    String printed =
        imageJ.headless(
            """
            run('PS Sample Image'); makeRectangle(64, 64, 192, 192); run('Crop'); cells = getImageID();
            run('PS Estimate Noise...', 'family=camera offset=100');
            print('gain ' + round(getResult('gain', 0)) + ' ' + getTitle());
            selectImage(cells); makePoint(70, 66);
            run('PS Weights...', 'show=adaptation');
            print('overlay ' + Overlay.size);
            run('PS Denoise...', 'overlay bandwidth steps');
            print(getTitle() + ' ' + Overlay.size);
            selectImage(cells); run('Clear Results');
            h = 5; run('PS Step Function...', 'method=classic hmax=&h');
            size = 0;
            for (i = 0; i < nResults; i++) size += getResult('size', i);
            print(getTitle() + ' ' + size);
            run('Clear Results');
            run('PS Calibrate Lambda...', 'hmax=4 epsilon=0.01 samples=20000 lambda=20');
            print('holds ' + getResultString('holds', 0));
            run('Clear Results');
            run('PS Simulation Study...', 'function=indicator hmax=20,200 runs=4');
            print('falls ' + (getResult('mean_mae', 1) < getResult('mean_mae', 0)));
            """);
    for (String line :
        List.of(
            "gain 2 cells-noise",
            "overlay 6",
            "cells-denoised 6",
            "cells-stepfunction 36864",
            "holds true",
            "falls 1")) {
      assertTrue(printed.contains(line), line + " in " + printed);
    }
  }

  @Test
  void oneProfileGivesTheSamePixelsFromAFolderAMacroAndTheCommandLine()
      throws IOException, InterruptedException {
    Path raw = Files.createDirectory(folder.resolve("raw"));
    for (int seed = 1; seed <= 2; seed++) {
      Camera.save(Camera.expose(Scene.RAMPS, 96, 30, seed, 2, 8), raw.resolve(seed + ".tif"));
    }
    String printed =
        imageJ.headless(
            """
            run('PS Estimate Noise Folder...', 'in=raw save=profile.txt');
            print('rows ' + nResults);
            File.saveString(replace(File.openAsString('%1$s/profile.txt'), 'version=1', 'version=1\\npurpose=measure'), '%1$s/profile.txt');
            run('PS Denoise Folder...', 'in=raw out=menu profile=profile.txt');
            open('%1$s/raw/2.tif'); run('PS Denoise...', 'profile=profile.txt'); saveAs('Tiff', '%1$s/macro.tif');
            run('PS Denoise...', 'method=classic hmax=2');
            """
                .formatted(folder));
    assertTrue(printed.contains("rows 4") && printed.contains("Warning for macro.tif"), printed);
    Path profile = folder.resolve("profile.txt");
    Shell.run("denoise", raw, folder.resolve("shell"), "--profile", profile).succeeds();
    ImagePlus expected = IJ.openImage(folder.resolve("shell/2.tif").toString());
    assertTrue(expected.getInfoProperty().contains("purpose=measure"), expected.getInfoProperty());
    for (String other : List.of("menu/2.tif", "macro.tif")) {
      assertArrayEquals(
          Images.flat(expected),
          Images.flat(IJ.openImage(folder.resolve(other).toString())),
          other);
    }
    Shell resumed =
        Shell.run("denoise", raw, folder.resolve("menu"), "--skip-existing --profile", profile);
    assertTrue(resumed.succeeds().err().contains("2.tif is done"), resumed.err());
  }

  @Test
  void realFilesKeepTheirMetadataThroughAMacro() throws IOException, InterruptedException {
    Path files = Images.shared("files");
    Path results = Files.createDirectory(folder.resolve("results"));
    imageJ.headless(
        """
        names = getFileList('%1$s');
        for (i = 0; i < names.length; i++) {
          if (endsWith(names[i], '.tif') && !matches(names[i], '.*(tiled|bigtiff).*')) {
            open('%1$s/' + names[i]);
            run('PS Denoise...', '');
            saveAs('Tiff', '%2$s/' + names[i]);
            close('*');
          }
        }\
        """
            .formatted(files, results));
    File[] written = results.toFile().listFiles();
    assertEquals(13, written.length);
    for (File result : written) {
      Commands.assertKeepsMetadata(
          IJ.openImage(files.resolve(result.getName()).toString()),
          IJ.openImage(result.getPath()),
          result.getName().matches(".*(rgb|indexed).*"));
    }
  }

  @Test
  void aVirtualStackLargerThanTheHeapGoesToDisk() throws IOException, InterruptedException {
    ImagePlus stack = largeStack();
    String printed =
        imageJ.headless(
            "run('TIFF Virtual Stack...', 'open=[%s]'); run('PS Denoise...', 'method=classic hmax=2 scratch=[%s]'); print('virtual ' + is('Virtual Stack') + ' ' + nSlices);"
                .formatted(folder.resolve("grand.tif"), folder),
            "-Xmx64m");
    assertTrue(printed.contains("virtual 1 64"), printed);
    assertArrayEquals(
        Images.flat(Commands.denoise(stack, "method=classic hmax=2")),
        Images.flat(IJ.openImage(folder.resolve("grand-denoised.tif").toString())));
  }

  @Test
  void theCommandLineStreamsAndTakesAccentsInAnyLocale() throws IOException, InterruptedException {
    ImagePlus stack = largeStack();
    // The shell spells the names, so that this test's own locale does not matter.
    ProcessBuilder shell =
        new ProcessBuilder(
            "bash",
            "-c",
            "a=$'cellule \\xc3\\xa9.tif'; b=$'gr\\xc3\\xb6\\xc3\\x9fe.tif'; mv grand.tif \"$a\" &&"
                + " \"$0\" denoise \"$a\" \"$b\" --method classic --hmax 2 && rm \"$a\" && mv"
                + " \"$b\" result.tif",
            Path.of("bin/ps-denoise").toAbsolutePath().toString());
    shell.environment().putAll(Map.of("JAVA_OPTS", "-Xmx48m", "LC_ALL", "C"));
    Installation.finish(shell, folder);
    assertArrayEquals(
        Images.flat(Commands.denoise(stack, "method=classic hmax=2")),
        Images.flat(IJ.openImage(folder.resolve("result.tif").toString())));
  }

  /** Its result alone takes 67 MB. */
  private ImagePlus largeStack() {
    ImagePlus stack = IJ.createImage("grand", "16-bit noise", 512, 512, 64);
    IJ.saveAsTiff(stack, folder.resolve("grand.tif").toString());
    return stack;
  }
}
