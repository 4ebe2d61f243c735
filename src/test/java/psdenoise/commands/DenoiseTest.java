package psdenoise.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.util.concurrent.ExecutionException;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.Method;
import psdenoise.PropagationSeparation;
import psdenoise.Result;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.Delivery;
import psdenoise.family.Family;
import psdenoise.imagej.SourceImage;

class DenoiseTest {
  private static final String CLASSIC = "method=classic family=gaussian sigma=6 hmax=4";
  private static final PropagationSeparation LIBRARY =
      PropagationSeparation.of(Family.gaussian(6)).withMethod(Method.CLASSIC).withHmax(4);

  @Test
  void keepsChannelsAndFramesApartAndUsesTheCalibration() {
    ImagePlus image = Commands.hyperstack(16, 2, 4, 3);
    image.getCalibration().pixelWidth = 0.2;
    image.getCalibration().pixelHeight = 0.2;
    image.getCalibration().pixelDepth = 500;
    image.getCalibration().setUnit("micron");
    image.getCalibration().setZUnit("nm");
    Img<FloatType> all = ArrayImgs.floats(Images.flat(image), 30, 24, 2, 4, 3);
    PropagationSeparation spaced = LIBRARY.withSpacing(1, 1, 1, 2.5, 1);
    assertArrayEquals(
        Images.flat(spaced.withAxes(0, 1, 3).denoise(all).estimate()),
        Images.flat(Commands.denoise(image, CLASSIC)),
        1e-3f);
    assertArrayEquals(
        Images.flat(spaced.withAxes(0, 1, 4).denoise(all).estimate()),
        Images.flat(Commands.denoise(image, CLASSIC + " axes=xyt")),
        1e-3f);
    assertArrayEquals(
        Images.flat(spaced.withAxes(0).denoise(all).estimate()),
        Images.flat(Commands.denoise(image, CLASSIC + " axes=x")),
        1e-3f);
  }

  @ParameterizedTest
  @ValueSource(strings = {"float", "same"})
  void keepsTheMetadata(String output) {
    CompositeImage image = (CompositeImage) Commands.hyperstack(16, 2, 4, 3);
    Calibration calibration = image.getCalibration();
    calibration.pixelDepth = 2;
    calibration.frameInterval = 0.5;
    calibration.xOrigin = 3;
    calibration.setUnit("micron");
    LUT[] luts = {LUT.createLutFromColor(Color.CYAN), LUT.createLutFromColor(Color.MAGENTA)};
    luts[0].max = 170;
    luts[1].min = 150;
    luts[1].max = 300;
    image.setLuts(luts);
    image.setProperty("Info", "objective=63x");
    float[] before = Images.flat(image);

    ImagePlus result = Commands.denoise(image, CLASSIC + " output=" + output);

    assertArrayEquals(before, Images.flat(image));
    assertEquals("stack-denoised", result.getTitle());
    assertEquals(output.equals("same") ? 16 : 32, result.getBitDepth());
    assertArrayEquals(image.getDimensions(), result.getDimensions());
    assertEquals(
        calibration.toString().replaceAll("bd=\\d+", ""),
        result.getCalibration().toString().replaceAll("bd=\\d+", ""));
    assertEquals(0.5, result.getCalibration().frameInterval);
    assertEquals(3, result.getCalibration().xOrigin);
    assertEquals(image.getMode(), result.getCompositeMode());
    for (int channel = 0; channel < 2; channel++) {
      assertArrayEquals(luts[channel].getBytes(), result.getLuts()[channel].getBytes());
      assertEquals(luts[channel].min, result.getLuts()[channel].min);
      assertEquals(luts[channel].max, result.getLuts()[channel].max);
    }
    assertEquals("plane 23", result.getStack().getSliceLabel(24));
    assertTrue(result.getInfoProperty().startsWith("objective=63x\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method=classic hmax=3 ladjust=1.3 memory=triangle tadjust=0.1 spacing=1,1,2",
        "strength=1.2"
      })
  void theInfoReplaysToTheSameResult(String options) {
    ImagePlus image = Commands.hyperstack(16, 1, 3, 1);
    ImagePlus result = Commands.denoise(image, options);
    String used = result.getInfoProperty().replaceAll("(?s).*channel 1: (.*)\n", "$1");
    assertArrayEquals(Images.flat(result), Images.flat(Commands.denoise(image, used)), 1e-3f);
  }

  @Test
  void anAreaSelectionLimitsTheWork() {
    ImagePlus image = Commands.hyperstack(16, 1, 2, 1);
    Roi oval = new OvalRoi(-3, 4, 16, 14);
    image.setRoi(oval);
    float[] before = Images.flat(image);
    float[] after = Images.flat(Commands.denoise(image, CLASSIC));
    for (int i = 0; i < before.length; i++) {
      if (oval.contains(i % 30, i / 30 % 24)) {
        assertEquals(100, after[i], 4);
      } else {
        assertEquals(before[i], after[i]);
      }
    }
  }

  @Test
  void aSelectionChangedDuringTheRunMakesNoDifference() {
    ImagePlus image = Commands.hyperstack(16, 2, 1, 1);
    image.setRoi(2, 2, 9, 9);
    ImagePlus expected = Commands.denoise(image, "");
    Denoise command = new Denoise();
    command.setSource(SourceImage.of(image));
    image.deleteRoi();
    assertArrayEquals(
        Images.flat(expected), Images.flat(command.collect().images().get(Delivery.MAIN)));
  }

  @Test
  void anAxisThatTheImageLacksIsRefused() {
    assertThrows(
        BadInputException.class,
        () -> Commands.denoise(Commands.hyperstack(16, 2, 3, 1), "axes=xyt"));
    assertThrows(
        BadInputException.class,
        () -> Commands.denoise(Commands.hyperstack(16, 1, 1, 3), "axes=xyz"));
  }

  @Test
  void runsThroughTheCommandServiceWithFixedDefaults()
      throws ExecutionException, InterruptedException {
    ImagePlus image = Commands.hyperstack(16, 1, 1, 1);
    try (Context context = new Context()) {
      CommandService commands = context.service(CommandService.class);
      CommandModule first =
          commands
              .run(
                  Denoise.class,
                  true,
                  "image",
                  image,
                  "method",
                  "classic",
                  "sigma",
                  6.0,
                  "hmax",
                  4,
                  "weightsum",
                  true)
              .get();
      Result expected = LIBRARY.denoise(Images.of(image));
      assertArrayEquals(
          Images.flat(expected.estimate()), Images.flat((ImagePlus) first.getOutput("result")));
      assertArrayEquals(
          Images.flat(expected.weightSum()),
          Images.flat((ImagePlus) first.getOutput("weightsumImage")));
      CommandModule second = commands.run(Denoise.class, true, "image", image).get();
      assertArrayEquals(
          Images.flat(Commands.denoise(image, "")),
          Images.flat((ImagePlus) second.getOutput("result")));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lambda=0 | lambda=0 is not valid
          lambda=NaN | lambda=NaN is not a number
          sigma=-1 | sigma=-1 is not valid
          hmax=1 | hmax=1 is not valid
          hmax=abc | hmax=abc is not a number
          hmax=2,5 | write 2.5 with a point
          patch=1.5 | patch=1.5 is not valid
          hmx=3 | no option 'hmx'
          family=cauchy | family=cauchy is not a choice
          maxni=perhaps | maxni=perhaps is not a choice
          family=gamma | needs its shape
          family=poisson sigma=2 | sigma does not apply
          family=poisson shape=2 | shape does not apply
          family=bernoulli | values from 0 to 1
          spacing=1,1,2 | does not fit axes=xy
          """)
  void refusesBadOptionsByName(String options, String cause) {
    String message =
        assertThrows(
                BadInputException.class,
                () ->
                    Commands.denoise(Commands.hyperstack(16, 1, 1, 1), "method=classic " + options))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }
}
