package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import psdenoise.commands.Action;
import psdenoise.commands.Denoise;
import psdenoise.commands.ImageAction;
import psdenoise.commands.support.CollectedResults;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Option;
import psdenoise.imagej.SourceImage;

/** Runs commands in tests, without showing their results. */
public final class Commands {
  private Commands() {}

  public static CollectedResults run(
      Class<? extends Action> command, ImagePlus image, String options) {
    Map<String, String> values = new LinkedHashMap<>();
    Arrays.stream(options.split(" "))
        .filter(option -> !option.isEmpty())
        .map(option -> option.split("=", 2))
        .forEach(pair -> values.put(pair[0], pair.length == 1 ? "true" : pair[1]));
    Action action = Option.create(command, values);
    if (action instanceof ImageAction onImage) {
      onImage.setSource(SourceImage.of(image));
    }
    return action.collect();
  }

  public static ImagePlus denoise(ImagePlus image, String options) {
    return run(Denoise.class, image, options).images().get(Delivery.MAIN);
  }

  /** For a 32-bit result, in which a colour image has become three channels. */
  public static void assertKeepsMetadata(ImagePlus source, ImagePlus result, boolean colour) {
    int[] shape = source.getDimensions();
    shape[2] *= colour ? 3 : 1;
    assertArrayEquals(shape, result.getDimensions());
    Function<Calibration, double[]> numbers =
        c ->
            new double[] {
              c.pixelWidth,
              c.pixelHeight,
              source.getNSlices() > 1 ? c.pixelDepth : 0,
              c.frameInterval,
              c.xOrigin
            };
    assertArrayEquals(
        numbers.apply(source.getCalibration()), numbers.apply(result.getCalibration()), 1e-5);
    assertEquals(
        source.getCalibration().getUnit().trim().replace("pixel", ""),
        result.getCalibration().getUnit().trim().replace("pixel", ""));
    assertTrue(
        result.getInfoProperty().startsWith(Objects.toString(source.getInfoProperty(), ""))
            && result.getInfoProperty().contains("method=auto"));
    for (int channel = 0; !colour && channel < source.getLuts().length; channel++) {
      assertArrayEquals(source.getLuts()[channel].getBytes(), result.getLuts()[channel].getBytes());
      assertEquals(source.getLuts()[channel].min, result.getLuts()[channel].min, 1e-3);
      assertEquals(source.getLuts()[channel].max, result.getLuts()[channel].max, 1e-3);
    }
    for (int plane = 1;
        !colour && source.getStackSize() > 1 && plane <= source.getStackSize();
        plane++) {
      assertEquals(source.getStack().getSliceLabel(plane), result.getStack().getSliceLabel(plane));
    }
  }

  /** A hyperstack of noise around 100 · (channel + 1), with a step of 60 along x. */
  public static ImagePlus hyperstack(int bitDepth, int channels, int slices, int frames) {
    ImagePlus image = IJ.createHyperStack("stack.tif", 30, 24, channels, slices, frames, bitDepth);
    Random random = new Random(3);
    for (int plane = 0; plane < image.getStackSize(); plane++) {
      ImageProcessor pixels = image.getStack().getProcessor(plane + 1);
      for (int i = 0; i < pixels.getPixelCount(); i++) {
        pixels.setf(
            i,
            Math.round(
                100 * (plane % channels + 1) + (i % 30 < 15 ? 0 : 60) + 6 * random.nextGaussian()));
      }
      image.getStack().setSliceLabel("plane " + plane, plane + 1);
    }
    return image;
  }
}
