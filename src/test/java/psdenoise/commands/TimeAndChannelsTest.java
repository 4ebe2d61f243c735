package psdenoise.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Channels;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.PropagationSeparation;
import psdenoise.Result;
import psdenoise.check.BadInputException;
import psdenoise.cli.Shell;

/**
 * The options that bring in other frames and channels, as a macro or the command line gives them.
 */
class TimeAndChannelsTest {
  private static final PropagationSeparation LIBRARY = PropagationSeparation.withDefaults();

  @ParameterizedTest
  @CsvSource({
    "1,6,1,axes=xyt,'1,1,auto'",
    "6,1,1,'','1,1,auto'",
    "6,1,2,'','1,1,2'",
    "1,6,1,'axes=xyt spacing=1,1,2','1,1,2'",
    "6,1,2,'spacing=1,1,auto','1,1,auto'"
  })
  void theDataDecideUnlessTheStepIsKnown(
      int slices, int frames, double depth, String options, String spacing) {
    ImagePlus image = Commands.hyperstack(16, 1, slices, frames);
    image.getCalibration().pixelDepth = depth;
    ImagePlus result = Commands.denoise(image, options);
    PropagationSeparation expected =
        spacing.endsWith("auto") ? LIBRARY.withSeriesAxis(2) : LIBRARY.withSpacing(1, 1, 2);
    assertArrayEquals(
        Images.flat(expected.denoise(Images.of(image)).estimate()), Images.flat(result));
    assertTrue(
        result.getInfoProperty().contains(" spacing=" + spacing + " "), result.getInfoProperty());
  }

  @Test
  void theInfoRepeatsARunOverTimeAndChannels() {
    ImagePlus image = Commands.hyperstack(16, 2, 3, 4);
    ImagePlus result = Commands.denoise(image, "axes=xyzt channels=joint sigma=6");
    String options =
        result.getInfoProperty().replaceFirst("(?s).*PS Denoise channel 2: ([^\n]*).*", "$1");
    assertTrue(options.contains("spacing=1,1,1,auto channels=joint"), options);
    assertArrayEquals(Images.flat(result), Images.flat(Commands.denoise(image, options)));
    Commands.assertKeepsMetadata(image, result, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"float", "same"})
  void theColoursOfAFileAreJoinedWithAllTheirMaps(String output, @TempDir Path folder) {
    List<Img<FloatType>> colours =
        Channels.of(Channels.spectral(3, 64), 10, 1).noisy().stream()
            .map(colour -> Images.map(colour, Math::rint))
            .toList();
    ColorProcessor rgb = new ColorProcessor(64, 64);
    IntStream.range(0, 3)
        .forEach(
            channel ->
                rgb.setChannel(
                    channel + 1,
                    new FloatProcessor(64, 64, Images.flat(colours.get(channel)))
                        .convertToByteProcessor(false)));
    IJ.saveAsTiff(new ImagePlus("", rgb), folder.resolve("in.tif").toString());
    Shell.run(
            "denoise",
            folder.resolve("in.tif"),
            folder.resolve("out.tif"),
            "--channels joint --output " + output + " --weightsum",
            folder.resolve("n.tif"),
            "--steps",
            folder.resolve("steps.tif"))
        .succeeds();
    ImagePlus result = IJ.openImage(folder.resolve("out.tif").toString());
    ImagePlus sums = IJ.openImage(folder.resolve("n.tif").toString());
    List<Result> expected = LIBRARY.denoiseJointly(colours);
    for (int channel = 0; channel < 3; channel++) {
      ImageProcessor found =
          output.equals("same")
              ? ((ColorProcessor) result.getProcessor()).getChannel(channel + 1, null)
              : result.getStack().getProcessor(channel + 1);
      assertArrayEquals(
          Images.flat(expected.get(channel).estimate()),
          Images.flat(new ImagePlus("", found)),
          output.equals("same") ? 0.5f : 0);
      assertArrayEquals(
          Images.flat(expected.get(channel).weightSum()),
          (float[]) sums.getStack().getPixels(channel + 1));
    }
  }

  @Test
  void timeIsMentionedOnceAndOnlyIfTheAxesWereLeftOpen(@TempDir Path folder) {
    for (String movie : List.of("a.tif", "b.tif")) {
      IJ.saveAsTiff(Commands.hyperstack(16, 2, 1, 3), folder.resolve(movie).toString());
    }
    for (String options : List.of("", "--axes xy", "--axes xyt", "--method classic")) {
      String messages =
          Shell.run("denoise", folder, folder.resolve("out"), options).succeeds().err();
      assertEquals(
          options.isEmpty() ? 1 : 0,
          messages.lines().filter(line -> line.contains("--axes xyt also uses")).count(),
          messages);
    }
  }

  @Test
  void theWeightsOfAFrameSpanTheMovie() {
    ImagePlus movie = Commands.hyperstack(16, 1, 1, 5);
    // At a single pixel, a frame's weight varies by chance.
    DoubleSummaryStatistics[] weights = new DoubleSummaryStatistics[5];
    Arrays.setAll(weights, frame -> new DoubleSummaryStatistics());
    for (int x = 3; x < movie.getWidth(); x += 8) {
      for (int y = 3; y < movie.getHeight(); y += 8) {
        String options = "axes=xyt at=" + x + "," + y + ",0,2 weights";
        ImagePlus maps = Commands.run(ShowWeights.class, movie, options).images().get("weights");
        assertEquals(5, maps.getNSlices());
        for (int frame = 1; frame <= 5; frame++) {
          weights[frame - 1].accept(
              maps.getStack().getProcessor(maps.getStackIndex(3, frame, 1)).getf(x, y));
        }
      }
    }
    Arrays.stream(weights).forEach(ofFrame -> assertEquals(1, ofFrame.getAverage(), 0.2));
  }

  @ParameterizedTest
  @CsvSource({
    "1,channels=joint,several channels",
    "2,channels=joint method=classic,method=auto",
    "2,channels=joint wiener=false,Wiener pass",
    "1,'axes=xy spacing=1,auto',Only z or t",
    "1,'axes=xyt spacing=1,1,auto method=classic',only with method=auto",
    "1,'axes=xyt spacing=1,auto','spacing=1,auto does not fit'"
  })
  void whatCannotActIsRefused(int channels, String options, String cause) {
    String message =
        assertThrows(
                BadInputException.class,
                () -> Commands.denoise(Commands.hyperstack(16, channels, 1, 3), options))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }
}
