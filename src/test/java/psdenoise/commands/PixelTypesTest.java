package psdenoise.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.plugin.LutLoader;
import ij.process.ColorProcessor;
import ij.process.LUT;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.imagej.ImagePlusWriter;
import psdenoise.imagej.ImagePluses;
import psdenoise.io.ResultDescriptions;
import psdenoise.io.ValueSink;

/** Every kind of ImageJ image is denoised as the values that it stands for. */
class PixelTypesTest {
  private static final String CLASSIC = "method=classic sigma=6 hmax=3";

  @Test
  void rgbIsDenoisedPerColourWithoutRescaling() {
    ImagePlus colours = Commands.hyperstack(16, 3, 1, 1);
    ColorProcessor rgb = new ColorProcessor(30, 24);
    for (int colour = 1; colour <= 3; colour++) {
      colours.getStack().getProcessor(colour).multiply(0.5);
      rgb.setChannel(colour, colours.getStack().getProcessor(colour).convertToByteProcessor(false));
    }
    ImagePlus expected = Commands.denoise(colours, CLASSIC);
    assertArrayEquals(
        Images.flat(expected), Images.flat(Commands.denoise(new ImagePlus("rgb", rgb), CLASSIC)));
    ColorProcessor same =
        (ColorProcessor)
            Commands.denoise(new ImagePlus("rgb", rgb), CLASSIC + " output=same").getProcessor();
    for (int colour = 1; colour <= 3; colour++) {
      assertArrayEquals(
          (byte[]) expected.getStack().getProcessor(colour).convertToByte(false).getPixels(),
          same.getChannel(colour));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPaletteIsColourEvenIfItsEntriesAreShuffledGreys(boolean grey) {
    byte[][] palette = new byte[3][256];
    Random random = new Random(1);
    Arrays.stream(palette).forEach(random::nextBytes);
    ImagePlus image = Commands.hyperstack(8, 1, 1, 1);
    image.setLut(new LUT(palette[0], palette[grey ? 0 : 1], palette[grey ? 0 : 2]));
    ImagePlus rgb = new ImagePlus("rgb", image.getProcessor().convertToRGB());
    assertArrayEquals(
        Images.flat(Commands.denoise(rgb, CLASSIC)), Images.flat(Commands.denoise(image, CLASSIC)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Grays", "Fire", "Ice", "Spectrum", "Green", "Red/Green", "Invert LUT"})
  void aDisplayLutIsIntensities(String lut) {
    ImagePlus image = Commands.hyperstack(8, 1, 1, 1);
    float[] expected = Images.flat(Commands.denoise(image, CLASSIC));
    if (lut.equals("Invert LUT")) {
      image.getProcessor().invertLut();
    } else {
      image.getProcessor().setColorModel(LutLoader.getLut(lut));
    }
    ImagePlus result = Commands.denoise(image, CLASSIC);
    assertArrayEquals(expected, Images.flat(result));
    assertArrayEquals(image.getLuts()[0].getBytes(), result.getLuts()[0].getBytes());
  }

  @ParameterizedTest
  @CsvSource({"-32768,1", "500,-2"})
  void calibratedValuesAreWhatTheyStandFor(double intercept, double slope) {
    ImagePlus image = Commands.hyperstack(16, 1, 1, 1);
    float[] raw = Images.flat(Commands.denoise(image, CLASSIC));
    image
        .getCalibration()
        .setFunction(Calibration.STRAIGHT_LINE, new double[] {intercept, slope}, "K");
    String options = "method=classic hmax=3 sigma=" + 6 * Math.abs(slope);
    ImagePlus result = Commands.denoise(image, options);
    assertArrayEquals(
        Images.stream(raw).map(value -> intercept + slope * value).toArray(),
        Images.stream(Images.flat(result)).toArray(),
        0.01);
    assertEquals("K", result.getCalibration().getValueUnit());
    assertFalse(result.getCalibration().calibrated());
    ImagePlus same = Commands.denoise(image, options + " output=same");
    assertArrayEquals(raw, Images.flat(same), 0.505f);
    assertEquals(intercept + slope * 7, same.getCalibration().getCValue(7));
  }

  @ParameterizedTest
  @CsvSource({"8,255", "16,65535"})
  void theSameTypeRoundsAndClamps(int bitDepth, float top) {
    ImagePlus source = IJ.createImage("source", 5, 1, 1, bitDepth);
    ImagePlusWriter writer =
        new ImagePlusWriter(ResultDescriptions.sameType(ImagePluses.describe(source), "result"));
    ValueSink sink = new ValueSink(writer);
    sink.copy(0, ArrayImgs.floats(new float[] {-3, 1.49f, 1.5f, top + 0.6f, 1e9f}, 5, 1, 1, 1));
    sink.finish();
    assertArrayEquals(new float[] {0, 1, 2, top, top}, Images.flat(writer.image()));
  }

  @Test
  void aBlankChannelStaysBlankAndDoesNotTouchTheOthers() {
    ImagePlus image = Commands.hyperstack(16, 2, 1, 1);
    ImagePlus before = Commands.denoise(image, "");
    image.getStack().getProcessor(1).multiply(0);
    ImageStack after = Commands.denoise(image, "").getStack();
    assertArrayEquals(new float[30 * 24], (float[]) after.getPixels(1));
    assertArrayEquals((float[]) before.getStack().getPixels(2), (float[]) after.getPixels(2));
  }

  @Test
  void aPlainStackSaysHowItWasRead() {
    ImagePlus stack = new ImagePlus("stack", Commands.hyperstack(16, 1, 4, 1).getStack());
    ImagePlus asDepth = Commands.denoise(stack, CLASSIC);
    assertTrue(asDepth.getInfoProperty().contains("4 planes are read as z"));
    ImagePlus asTime = Commands.denoise(stack, CLASSIC + " axes=xyt");
    assertTrue(asTime.getInfoProperty().contains("read as time points"));
    assertArrayEquals(Images.flat(asDepth), Images.flat(asTime));
    assertFalse(asDepth.isHyperStack());
  }

  @ParameterizedTest
  @ValueSource(strings = {"de", "fr", "tr"})
  void theLocaleChangesNothing(String language) {
    ImagePlus image = Commands.hyperstack(16, 1, 2, 1);
    String options = "method=CLASSIC family=POISSON hmax=2.5 memory=TRIANGLE spacing=1,1,1.5";
    ImagePlus expected = Commands.denoise(image, options);
    List<String> report =
        Commands.run(EstimateNoise.class, image, "").table().orElseThrow().lines();
    Locale own = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      ImagePlus result = Commands.denoise(image, options);
      assertArrayEquals(Images.flat(expected), Images.flat(result));
      assertEquals(expected.getInfoProperty(), result.getInfoProperty());
      assertEquals(
          report, Commands.run(EstimateNoise.class, image, "").table().orElseThrow().lines());
    } finally {
      Locale.setDefault(own);
    }
  }

  @Test
  void aTitleStaysOneCellOfText() {
    ImagePlus image = Commands.hyperstack(16, 1, 1, 1);
    image.setTitle("007");
    assertEquals(
        "007",
        Commands.run(EstimateNoise.class, image, "").resultsTable().getStringValue("image", 0));
    image.setTitle("a\tb\ngain=9");
    assertEquals(
        "image=a b gain=9",
        Commands.run(EstimateNoise.class, image, "").table().orElseThrow().lines().get(0));
  }
}
