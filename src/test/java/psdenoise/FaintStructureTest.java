package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What both purposes do to faint spots and filaments. */
@Tag("slow")
class FaintStructureTest {
  private static final PropagationSeparation VIEW = PropagationSeparation.withDefaults();
  private static final PropagationSeparation MEASURE = VIEW.withPurpose(Purpose.MEASURE);
  private static final double SIGMA = FaintScene.USUAL_SIGMA;

  @TempDir Path scratch;

  /** The peaks are such that all widths stand out equally under a matched filter. */
  @ParameterizedTest
  @ValueSource(doubles = {1, SIGMA, 1.8})
  void spotsOfThreeTimesTheNoiseKeepTheirLight(double sigma) {
    FaintScene scene = FaintScene.spots(3 * SIGMA / sigma, sigma, 1);
    Result result = VIEW.denoise(scene.exposure().noisy());
    assertEquals(1, scene.lightKept(result.estimate()), 0.1);
    assertAtLeast(0.7, scene.heightKept(result.estimate()));
    assertEquals(List.of(), result.warnings());
  }

  @ParameterizedTest
  @CsvSource({"VIEW,0.05", "MEASURE,0.03"})
  void spotsOfTwiceTheNoiseAreFoundAsInTheRawImage(Purpose purpose, double loss) {
    FaintScene scene = FaintScene.spots(2, SIGMA, 1);
    Img<FloatType> raw = scene.exposure().noisy();
    assertAtLeast(
        SpotCount.bestF1(scene, raw) - loss,
        SpotCount.bestF1(scene, VIEW.withPurpose(purpose).denoise(raw).estimate()));
  }

  @ParameterizedTest
  @EnumSource(Purpose.class)
  void spotsInAVolumeKeepTheirLightAndAreFound(Purpose purpose) {
    FaintScene scene = FaintScene.spots(2, SIGMA, 1, 20, 180, 180, 24);
    Img<FloatType> raw = scene.exposure().noisy();
    RandomAccessibleInterval<FloatType> result =
        VIEW.withPurpose(purpose).withSpacing(1, 1, 3).denoise(raw).estimate();
    assertEquals(0.99, scene.lightKept(result), 0.09);
    assertAtLeast(SpotCount.bestF1(scene, raw) - 0.03, SpotCount.bestF1(scene, result));
  }

  /** Both peaks stand about seven standard errors high. */
  @ParameterizedTest
  @CsvSource({"5,32,16000", "1.5,20,60 60 14 14"})
  void signalsAndHigherDimensionsGetTheirSpotsBack(double peak, int pitch, String lengths) {
    long[] shape = Arrays.stream(lengths.split(" ")).mapToLong(Long::parseLong).toArray();
    FaintScene scene = FaintScene.spots(peak, SIGMA, 1, pitch, shape);
    Img<FloatType> raw = scene.exposure().noisy();
    for (PropagationSeparation smoother : List.of(VIEW, MEASURE)) {
      assertEquals(scene.lightKept(raw), scene.lightKept(smoother.denoise(raw).estimate()), 0.2);
    }
  }

  @Test
  void aDimFilamentKeepsMostOfItsHeightAndComesOutThinner() {
    FaintScene scene = FaintScene.filaments(1, SIGMA, 1);
    RandomAccessibleInterval<FloatType> result = VIEW.denoise(scene.exposure().noisy()).estimate();
    assertAtLeast(0.62, scene.heightKept(result));
    double smoothed = scene.width(VIEW.beforeWiener().denoise(scene.exposure().noisy()).estimate());
    assertAtLeast(1, smoothed - scene.width(result));
  }

  @Test
  void aFilamentAlongZIsGivenBack() {
    Img<FloatType> truth =
        Images.filled(
            p -> 1.2 * Math.exp(-(Math.pow(p[0] % 32 - 16, 2) + Math.pow(p[1] % 32 - 16, 2)) / 3.4),
            96,
            96,
            40);
    RandomAccessibleInterval<FloatType> result =
        VIEW.denoise(Exposure.gaussian(truth, 1, 1).noisy()).estimate();
    RandomAccessibleInterval<FloatType> crests =
        Views.subsample(
            Views.interval(result, Intervals.createMinMax(16, 16, 0, 80, 80, 39)), 32, 32, 1);
    assertAtLeast(0.7 * 1.2, Images.mean(crests));
  }

  @Test
  void anEmptyFieldGetsFewFalseSpots() {
    FaintScene scene = FaintScene.spots(0, SIGMA, 1);
    int found = SpotCount.falseSpots(scene, VIEW.denoise(scene.exposure().noisy()).estimate());
    assertTrue(found <= 5, found + " false spots");
  }

  @Test
  void veryBrightSpotsGetNoDarkRing() {
    FaintScene scene = FaintScene.spots(1000, SIGMA, 1);
    RandomAccessibleInterval<FloatType> result = VIEW.denoise(scene.exposure().noisy()).estimate();
    for (double[] spot : scene.spots()) {
      long[] p = FaintScene.nearest(spot);
      double ring =
          Stream.of(new long[] {7, 0}, new long[] {-7, 0}, new long[] {0, 7}, new long[] {0, -7})
              .map(step -> new long[] {p[0] + step[0], p[1] + step[1]})
              .mapToDouble(q -> result.getAt(q).get() - scene.ground().getAt(q).get())
              .average()
              .orElseThrow();
      assertAtLeast(-0.6 * FaintScene.NOISE, ring);
    }
  }

  @Test
  void darkSpotsAreGivenBackToo() {
    FaintScene scene = FaintScene.spots(-4, SIGMA, 1);
    assertEquals(1, scene.lightKept(VIEW.denoise(scene.exposure().noisy()).estimate()), 0.15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, SIGMA, 1.8})
  void measuringIsProportionalAtEveryBrightness(double sigma) {
    List<Double> shares = new ArrayList<>();
    for (double peak : new double[] {1.5, 3, 6, 12}) {
      FaintScene scene = FaintScene.spots(peak * SIGMA / sigma, sigma, 2);
      Exposure exposure = scene.exposure();
      RandomAccessibleInterval<FloatType> result = MEASURE.denoise(exposure.noisy()).estimate();
      // The raw image's own share takes out the luck of this exposure.
      shares.add(scene.lightKept(result) / scene.lightKept(exposure.noisy()));
      assertEquals(0.99, shares.get(shares.size() - 1), 0.09);
      assertTrue(peak > 10 || exposure.advantage(result, exposure.noisy()) >= 9.5);
    }
    IntStream.range(1, shares.size())
        .forEach(k -> assertEquals(2, 2 * shares.get(k) / shares.get(k - 1), 0.1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 4})
  void aWidthThatIsAThirdOffDoesLittleHarm(double psf) {
    FaintScene scene = FaintScene.spots(3, SIGMA, 1);
    Exposure exposure = scene.exposure();
    RandomAccessibleInterval<FloatType> viewed =
        VIEW.withPsf(psf).denoise(exposure.noisy()).estimate();
    assertAtLeast(0.65, scene.heightKept(viewed));
    assertAtLeast(0.75, scene.lightKept(viewed));
    assertAtLeast(15.5, exposure.advantage(viewed, exposure.noisy()));
    assertEquals(
        1, scene.lightKept(MEASURE.withPsf(psf).denoise(exposure.noisy()).estimate()), 0.08);
  }

  /**
   * Each kind of noise leaves the spots about as significant as those of three times white noise.
   */
  @ParameterizedTest
  @CsvSource({"uneven,3", "correlated,6", "gaps,3.3"})
  void otherNoiseKeepsSpotsAndMakesNone(String kind, double peak) {
    FaintScene scene = FaintScene.spots(peak, SIGMA, 1);
    for (PropagationSeparation smoother : List.of(VIEW, MEASURE)) {
      assertEquals(1, scene.lightKept(smoother.denoise(under(kind, scene)).estimate()), 0.15);
    }
    FaintScene empty = FaintScene.spots(0, SIGMA, 1);
    int found = SpotCount.falseSpots(empty, VIEW.denoise(under(kind, empty)).estimate());
    assertTrue(found <= 20, found + " false spots");
  }

  private static Img<FloatType> under(String kind, FaintScene scene) {
    Exposure exposure = scene.exposure();
    Img<FloatType> truth = exposure.truth();
    Img<FloatType> white =
        Images.filled(p -> exposure.noisy().getAt(p).get() - truth.getAt(p).get(), 512, 512);
    Img<FloatType> noise = kind.equals("correlated") ? Blur.correlate(white, 0.7, 0.7) : white;
    Random random = new Random(1);
    return Images.filled(
        p ->
            kind.equals("gaps") && (random.nextInt(30) == 0 || p[0] % 128 < 5)
                ? Double.NaN
                : truth.getAt(p).get()
                    + noise.getAt(p).get() * (kind.equals("uneven") ? 0.5 + 0.7 * p[0] / 512 : 1),
        512,
        512);
  }

  /** One frame shows these spots with a score of 2, and sixteen together with 8. */
  @Test
  void spotsThatOnlyManyFramesShowAreGivenBack() {
    FaintScene scene = FaintScene.spots(1, SIGMA, 1, 32, 256, 256);
    RandomAccessibleInterval<FloatType> movie =
        Views.stack(
            IntStream.range(0, 16)
                .mapToObj(frame -> scene.withSeed(frame).exposure().noisy())
                .toList());
    RandomAccessibleInterval<FloatType> result = VIEW.withSeriesAxis(2).denoise(movie).estimate();
    assertEquals(1, scene.lightKept(Views.hyperSlice(result, 2, 8)), 0.15);
  }

  @ParameterizedTest
  @EnumSource(Purpose.class)
  void jointChannelsKeepTheirOwnSpots(Purpose purpose) {
    FaintScene scene = FaintScene.spots(3, SIGMA, 1);
    List<Result> results =
        VIEW.withPurpose(purpose)
            .denoiseJointly(
                List.of(
                    scene.exposure().noisy(),
                    FaintScene.spots(0, SIGMA, 1).withSeed(2).exposure().noisy()));
    assertEquals(1, scene.lightKept(results.get(0).estimate()), 0.1);
    assertEquals(0, scene.lightKept(results.get(1).estimate()), 0.05);
  }

  @ParameterizedTest
  @CsvSource({"VIEW,1.3", "VIEW,0.5", "MEASURE,1.3"})
  void aRunFromDiskGivesTheSame(Purpose purpose, double sigma) {
    Img<FloatType> raw = FaintScene.spots(4 * SIGMA / sigma, sigma, 1).exposure().noisy();
    PropagationSeparation smoother = VIEW.withPurpose(purpose);
    assertArrayEquals(
        Images.flat(smoother.denoise(raw).estimate()),
        Images.flat(
            smoother.withMemoryLimit(4 << 20).withScratchFolder(scratch).denoise(raw).estimate()),
        (float) (0.01 * FaintScene.NOISE));
  }

  @ParameterizedTest
  @EnumSource(Purpose.class)
  void theStandardErrorAtASpotMatchesItsSpread(Purpose purpose) {
    FaintScene scene = FaintScene.spots(4, SIGMA, 1, 32, 256, 256);
    PropagationSeparation smoother = VIEW.withPurpose(purpose);
    List<RandomAccessibleInterval<FloatType>> results =
        IntStream.range(0, 20)
            .mapToObj(seed -> smoother.denoise(scene.withSeed(seed).exposure().noisy()).estimate())
            .toList();
    RandomAccessibleInterval<FloatType> reported =
        smoother.withUncertainty(true).denoise(scene.exposure().noisy()).uncertainty();
    DescriptiveStatistics ratios = new DescriptiveStatistics();
    for (double[] spot : scene.spots()) {
      long[] p = FaintScene.nearest(spot);
      double[] values = results.stream().mapToDouble(result -> result.getAt(p).get()).toArray();
      ratios.addValue(
          reported.getAt(p).get() / new DescriptiveStatistics(values).getStandardDeviation());
    }
    assertEquals(1, ratios.getPercentile(50), 0.25);
  }

  @Test
  void equalSharpSpotsComeOutNoLessEqual() {
    FaintScene scene = FaintScene.spots(14, 0.51, 1);
    Img<FloatType> raw = scene.exposure().noisy();
    assertNoLessEqual(scene.heights(raw), scene.heights(VIEW.denoise(raw).estimate()));
  }

  @Test
  void theSharedSharpSpotsComeOutNoLessEqual() {
    Path folder = Images.shared("harms");
    Img<FloatType> raw = Images.of(IJ.openImage(folder + "/sharp_puncta.noisy.tif"));
    Img<FloatType> truth = Images.of(IJ.openImage(folder + "/sharp_puncta.truth.tif"));
    assertNoLessEqual(heights(raw, truth), heights(VIEW.denoise(raw).estimate(), truth));
  }

  /** At the truth's peaks, over its level three pixels to the left. */
  private static double[] heights(RandomAccessibleInterval<FloatType> image, Img<FloatType> truth) {
    float[] real = Images.flat(truth);
    float[] found = Images.flat(image);
    return IntStream.range(3, real.length)
        .filter(i -> real[i] - real[i - 3] > 50)
        .mapToDouble(i -> (found[i] - real[i - 3]) / (real[i] - real[i - 3]))
        .toArray();
  }

  private static void assertNoLessEqual(double[] raw, double[] denoised) {
    DescriptiveStatistics after = new DescriptiveStatistics(denoised);
    assertTrue(after.getN() > 100);
    assertEquals(1, after.getMean(), 0.06);
    assertAtLeast(
        after.getStandardDeviation(), new DescriptiveStatistics(raw).getStandardDeviation());
  }

  private static void assertAtLeast(double least, double value) {
    assertTrue(value >= least, value + " is less than " + least);
  }
}
