package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The option {@code psf}, and its estimate. */
@Tag("slow")
class PointWidthTest {
  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();
  private static final double WIDTH_IN_SIGMAS = 2.355;

  @ParameterizedTest
  @ValueSource(doubles = {0.55, 1, 1.3, 1.8, 2.6})
  void spotsTellTheWidth(double sigma) {
    Result result = AUTO.denoise(FaintScene.spots(8 / sigma, sigma, 1).exposure().noisy());
    // The sharpest points cover too few pixels to be measured to a tenth.
    double width = WIDTH_IN_SIGMAS * sigma;
    assertEquals(width, widths(result)[0], Math.max(0.25, 0.1 * width));
    assertTrue(result.summary().orElseThrow().contains("as measured"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.9, 1.8})
  void filamentsTellItToo(double sigma) {
    Result result = AUTO.denoise(FaintScene.filaments(5, sigma, 1).exposure().noisy());
    assertEquals(1, widths(result)[0] / (WIDTH_IN_SIGMAS * sigma), 0.1);
  }

  /** The short first axis makes the engine turn the volume. */
  @ParameterizedTest
  @ValueSource(ints = {48, 144})
  void depthHasAWidthOfItsOwn(int columns) {
    Img<FloatType> truth =
        Images.filled(
            p ->
                5
                    * Math.exp(
                        -(Math.pow(p[0] % 16 - 7.3, 2) + Math.pow(p[1] % 16 - 8.2, 2)) / 2
                            - Math.pow((p[2] - 11.6) / 2, 2) / 2),
            columns,
            144,
            24);
    Img<FloatType> raw = Exposure.gaussian(truth, 1, 1).noisy();
    Result result = AUTO.denoise(raw);
    assertArrayEquals(new double[] {2.4, 2.4, 4.7}, widths(result), 0.35);
    assertArrayEquals(
        Images.flat(result.estimate()),
        Images.flat(AUTO.withPsf(widths(result)).denoise(raw).estimate()));
    assertArrayEquals(
        new double[] {4.7, 2.4, 2.4},
        widths(AUTO.withSpacing(2, 1, 1).denoise(Views.moveAxis(raw, 2, 0))),
        0.35);
  }

  @Test
  void darkSpotsTellItIfThereAreNoBrightOnes() {
    Img<FloatType> raw = Exposure.gaussian(spots(-6, 0.9, 0.9), 1, 1).noisy();
    assertArrayEquals(new double[] {2.1}, widths(AUTO.denoise(raw)), 0.2);
  }

  @Test
  void aPointCoversFewerOfTheLongerPixels() {
    Img<FloatType> raw = Exposure.gaussian(spots(6, 3, 1), 1, 1).noisy();
    assertArrayEquals(new double[] {7.1, 2.4}, widths(AUTO.withSpacing(1, 3).denoise(raw)), 0.5);
  }

  @Test
  void anEnlargementWidensTheUsualWidth() {
    Img<FloatType> noise = Exposure.gaussian(Images.filled(p -> 100, 150, 150, 1), 9, 1).noisy();
    Img<FloatType> tripled = Edits.enlarged(noise, 3, ImageProcessor.BILINEAR);
    assertArrayEquals(new double[] {9}, widths(AUTO.denoise(tripled)));
  }

  @Test
  void hotPixelsAreRemovedAmongSharpSpotsToo() {
    Img<FloatType> raw = Exposure.gaussian(spots(12, 0.5, 0.5), 1, 1).noisy();
    IntStream.range(0, 64).forEach(k -> raw.getAt(k % 8 * 32 + 3, k / 8 * 32 + 4).set(16));
    Result result = AUTO.withHotPixelsRemoved(true).denoise(raw);
    assertTrue(widths(result)[0] < 1.5);
    IntStream.range(0, 64)
        .forEach(
            k -> assertEquals(0, result.estimate().getAt(k % 8 * 32 + 3, k / 8 * 32 + 4).get(), 2));
  }

  private static Img<FloatType> spots(double peak, double alongX, double alongY) {
    return Images.filled(
        p ->
            peak
                * Math.exp(
                    -(Math.pow((p[0] % 32 - 16.3) / alongX, 2)
                            + Math.pow((p[1] % 32 - 15.8) / alongY, 2))
                        / 2),
        256,
        256);
  }

  @Test
  void aGlowAndHotPixelsTellNothing() {
    Random random = new Random(1);
    Img<FloatType> glow = FaintScene.spots(0, 1.3, 1).exposure().noisy();
    Result result = AUTO.denoise(Images.map(glow, y -> random.nextInt(500) == 0 ? y + 300 : y));
    assertArrayEquals(new double[] {3}, widths(result));
    assertTrue(
        result.summary().orElseThrow().contains("3 pixels wide, as the image does not tell"));
  }

  @Test
  void noisyCornersTellNothing() {
    Result result = AUTO.withAxes(0, 1).denoise(Movie.relativeChange(16, 100, 2).noisy());
    assertTrue(widths(result)[0] >= 3, result.description());
  }

  @Test
  void anAxisOfASeriesMayHaveAWidthOrNone() {
    PropagationSeparation series = AUTO.withSeriesAxis(2);
    Img<FloatType> movie = Images.noisyEdge(1, 40, 40, 3);
    Result result = series.withPsf(2, 4, 9).denoise(movie);
    assertArrayEquals(
        Images.flat(result.estimate()),
        Images.flat(series.withPsf(2, 4).denoise(movie).estimate()));
    assertTrue(result.summary().orElseThrow().contains("2 x 4 pixels wide, as you gave"));
  }

  @Test
  void whatCannotActIsRefused() {
    Img<FloatType> image = Images.noisyEdge(1, 40, 40);
    ClassicTest.assertRefused("psf=3,3,3 does not fit", () -> AUTO.withPsf(3, 3, 3).denoise(image));
    ClassicTest.assertRefused("from 0.5 to 30 pixels", () -> AUTO.withPsf(3, 0.2));
    ClassicTest.assertRefused("from 0.5 to 30 pixels", () -> AUTO.withPsf(Double.NaN));
    ClassicTest.assertRefused("psf", AUTO::withPsf);
    PropagationSeparation classic = AUTO.withMethod(Method.CLASSIC);
    ClassicTest.assertRefused("psf=3 belongs", () -> classic.withPsf(3).validate());
    ClassicTest.assertRefused(
        "purpose=measure belongs", () -> classic.withPurpose(Purpose.MEASURE).validate());
  }

  private static double[] widths(Result result) {
    return Arrays.stream(result.description().replaceAll(".*psf=(\\S+).*", "$1").split(","))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
