package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.Processing;
import psdenoise.commands.Denoise;
import psdenoise.commands.support.Option;
import psdenoise.imagej.CellPhantom;

class MainTest {
  @TempDir Path folder;
  private Path input;
  private Path output;

  @BeforeEach
  void saveInput() {
    input = folder.resolve("in.tif");
    output = folder.resolve("out.tif");
    IJ.saveAsTiff(Commands.hyperstack(16, 2, 3, 2), input.toString());
  }

  @Test
  void givesWhatTheCommandGives() {
    Path sums = folder.resolve("sums.tif");
    Shell shell =
        Shell.run(
                "denoise --maxni",
                input,
                output,
                "--method classic --family poisson --hmax 3 --weightsum",
                sums)
            .succeeds();
    assertTrue(shell.err().contains("100%"));
    assertEquals("", shell.out());
    Map<String, ImagePlus> expected =
        Commands.run(
                Denoise.class,
                IJ.openImage(input.toString()),
                "method=classic family=poisson hmax=3 maxni weightsum")
            .images();
    ImagePlus written = IJ.openImage(output.toString());
    assertArrayEquals(Images.flat(expected.get("result")), Images.flat(written));
    assertEquals(
        expected.get("result").getInfoProperty(),
        written.getInfoProperty().replaceFirst("PS Denoise fingerprint: .*\n", ""));
    assertArrayEquals(new int[] {30, 24, 2, 3, 2}, written.getDimensions());
    assertArrayEquals(
        Images.flat(expected.get("weightsum")), Images.flat(IJ.openImage(sums.toString())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--lambda -3|lambda=-3",
        "--hmax 0.5|hmax=0.5",
        "--colour red|--colour",
        "--memory long|memory=long",
        "--method classic --family bernoulli|0 to 1"
      })
  void badInputExitsWithTwoAndLeavesNoFile(String options, String cause) throws IOException {
    Shell shell = Shell.run("denoise", input, output, options);
    shell.isRefused(cause);
    assertEquals(1, shell.err().lines().count(), shell.err());
    assertEquals(List.of("in.tif"), Shell.namesIn(folder));
  }

  @Test
  void findingsReachTheTerminalAndTheInfoWhichReplays() {
    float[] pixels = Images.flat(Processing.FLAT_FIELDED.image(1).noisy());
    pixels[5000] = 9000;
    ImagePlus source = new ImagePlus("in", new FloatProcessor(192, 192, pixels));
    IJ.saveAsTiff(source, input.toString());
    Path residual = folder.resolve("residual.tif");
    String printed =
        Shell.run("denoise", input, output, "--strength 4 --hotpixels remove --residual", residual)
            .succeeds()
            .err();
    ImagePlus result = IJ.openImage(output.toString());
    for (String sentence :
        List.of("differs between places", "1 hot pixel was replaced", "detail may be lost")) {
      assertTrue(
          printed.contains(sentence) && result.getInfoProperty().contains(sentence),
          sentence + printed);
    }
    assertEquals(-3, IJ.openImage(residual.toString()).getDisplayRangeMin());
    String used = result.getInfoProperty().replaceAll("(?s).*Denoise channel 1: (.*?)\n.*", "$1");
    assertArrayEquals(Images.flat(result), Images.flat(Commands.denoise(source, used)));
    String report = Shell.run("noise", input).succeeds().out();
    assertTrue(
        report.contains("differs between places") && report.contains("hot_pixel_share=2.7"),
        report);
  }

  @Test
  void helpListsEveryOption() {
    String help = Shell.run("denoise --help").succeeds().out();
    Option.of(Denoise.class)
        .forEach(option -> assertTrue(help.contains("--" + option.key()), option.key()));
    Shell.run().isRefused("Usage");
  }

  @Test
  void theDemoRemovesMostOfTheNoise() throws IOException {
    Shell.run("demo", folder).succeeds();
    Img<FloatType> truth = Images.of(CellPhantom.truth());
    double before =
        Images.meanSquaredError(
            truth, Images.of(IJ.openImage(folder.resolve("cells.tif").toString())));
    double after =
        Images.meanSquaredError(
            truth, Images.of(IJ.openImage(folder.resolve("cells-denoised.tif").toString())));
    assertTrue(after < before / 4, before + " to " + after);
    assertEquals(1032, ImageIO.read(folder.resolve("before-after.png").toFile()).getWidth());
  }
}
