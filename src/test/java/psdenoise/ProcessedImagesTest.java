package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import psdenoise.family.Family;
import psdenoise.family.Sampler;
import psdenoise.noise.NoiseModel;
import psdenoise.run.Facades;

/** The defaults on other detectors, and on images as processing leaves them. */
@Tag("slow")
class ProcessedImagesTest {
  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();
  private static final ScoredImage CONTROL = Processing.CONTROL.image(1);

  @Test
  void realDetectorsAreLevelWithTheirPeersOrAbove() throws IOException {
    DoubleSummaryStatistics overBlur = new DoubleSummaryStatistics();
    for (ScoredImage frame : ScoredImage.in(Images.shared("detectors"), "peers.tsv")) {
      Result result = frame.denoise(AUTO);
      double score = frame.score(result.estimate());
      overBlur.accept(score - frame.peers().get("blur_tuned"));
      assertTrue(score >= frame.peers().get("puredenoise_blind"), frame.name());
      assertTrue(
          !frame.name().startsWith("scmos") || frame.pinholes(result.estimate()) <= 5,
          frame.name());
      assertEquals(List.of(), result.warnings(), frame.name());
    }
    assertTrue(overBlur.getAverage() >= 0.4 && overBlur.getMin() >= -0.4, overBlur.toString());
  }

  /** A ratio and a sharpened image do not reach the tuned blur, and have tests of their own. */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"RATIO_IMAGE", "SHARPENED"})
  void aKindBeatsTheTunedBlurAndOnlyStrongCompressionDrawsAWarning(Processing kind) {
    ScoredImage image = kind.image(1);
    Result result = image.denoise(kind.smoother());
    assertTrue(image.score(result.estimate()) > image.bestBlurScore());
    assertEquals(
        kind == Processing.JPEG_75 || kind == Processing.JPEG_50 ? 1 : 0,
        result.warnings().size(),
        result.warnings().toString());
  }

  @ParameterizedTest
  @CsvSource({"RATIO_IMAGE,24.5", "SHARPENED,12"})
  void theKindsThatABlurSuitsLoseMostOfTheirNoise(Processing kind, double decibels) {
    ScoredImage image = kind.image(1);
    double score = image.score(image.denoise(AUTO).estimate());
    assertTrue(score > decibels, score + " dB");
  }

  @Test
  void theSharedAwkwardCasesBeatTheTunedBlur() throws IOException {
    for (ScoredImage image : ScoredImage.in(Images.shared("awkward"), "cases.tsv")) {
      Processing kind = Processing.valueOf(image.name().toUpperCase(Locale.ROOT));
      assertTrue(
          image.score(image.denoise(kind.smoother()).estimate()) >= image.peers().get("blur_tuned"),
          image.name());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "CONTROL,0,0",
    "SCAN_LAG,0.6,0",
    "PMT_TAIL,0.5,0",
    "RINGING_AMPLIFIER,-0.35,0",
    "DOUBLED_NEAREST,0.5,0.5",
    "DOUBLED_CUBIC,0.69,0.69",
    "ROW_OFFSETS,0,0"
  })
  void theCorrelationIsFound(Processing kind, double alongX, double alongY) {
    NoiseModel model = AUTO.estimateNoise(kind.image(1).noisy());
    assertEquals(alongX, model.correlation(0, 1), 0.05);
    assertEquals(alongY, model.correlation(1, 1), 0.05);
  }

  @ParameterizedTest
  @CsvSource({"BLACK_MARGIN,2", "MOSAIC_PADDING,2", "HOT_PIXELS,2", "INVERTED,-2"})
  void theGainIsFound(Processing kind, double gain) {
    assertEquals(gain, AUTO.estimateNoise(kind.image(1).noisy()).gain(), 0.2);
  }

  @ParameterizedTest
  @EnumSource(names = {"BLACK_MARGIN", "MOSAIC_PADDING", "MASKED_CELLS", "DESKEWED"})
  void paddingTakesNoPartAndStays(Processing kind) {
    ScoredImage image = kind.image(2);
    Result result = image.denoise(AUTO);
    float[] truth = Images.flat(image.truth());
    float[] estimate = Images.flat(result.estimate());
    float[] weightSum = Images.flat(result.weightSum());
    for (int i = 0; i < truth.length; i++) {
      assertEquals(Float.isNaN(truth[i]), weightSum[i] == 0);
      assertEquals(Float.isNaN(truth[i]), estimate[i] == 0);
    }
  }

  @Test
  void trueZerosAreDataEvenBesidePadding() {
    Sampler sampler = new Sampler(1);
    Img<FloatType> beads = Scene.BEADS.image(192, 1);
    for (Img<FloatType> image :
        List.of(
            Images.map(beads, level -> sampler.poisson(0.02 + 3 * level)),
            Images.map(CONTROL.noisy(), y -> Math.max(0, y - 115)))) {
      assertTrue(Images.stream(AUTO.denoise(image).weightSum()).allMatch(sum -> sum > 0));
    }
    Img<FloatType> counts = Images.filled(p -> p[0] < 20 ? 0 : sampler.poisson(2), 192, 192);
    RandomAccessibleInterval<FloatType> sums = AUTO.denoise(counts).weightSum();
    assertEquals(0, Images.mean(Views.interval(sums, Intervals.createMinMax(0, 0, 19, 191))));
    assertTrue(
        Images.stream(Views.interval(sums, Intervals.createMinMax(28, 0, 191, 191)))
            .allMatch(sum -> sum > 0));
  }

  @Test
  void labelsComeBackIdenticalUnlessTheNoiseIsGiven() {
    Img<FloatType> labels =
        Images.map(
            Scene.NUCLEI.image(128, 1),
            level -> level > 0.6 ? 70_001 : level > 0.3 ? 2 : level > 0.01 ? 1 : 0);
    Result result = AUTO.denoise(labels);
    assertArrayEquals(Images.flat(labels), Images.flat(result.estimate()));
    assertNote("There is no noise", result.notes());
    assertTrue(
        Images.meanSquaredError(
                labels, AUTO.withFamily(Family.gaussian(5)).denoise(labels).estimate())
            > 1e-3);
  }

  @Test
  void theStandardErrorAndTheResidualFollowThePlace() {
    Random random = new Random(1);
    Img<FloatType> image =
        Images.filled(p -> (p[0] < 68 ? 1 : 4) * random.nextGaussian(), 136, 136);
    Result result = AUTO.withUncertainty(true).withResidual(true).denoise(image);
    assertNote("differs between places", result.notes());
    Interval quiet = Intervals.createMinMax(0, 0, 29, 135);
    Interval loud = Intervals.createMinMax(106, 0, 135, 135);
    for (Interval part : List.of(quiet, loud)) {
      assertEquals(
          1,
          Math.sqrt(Images.mean(Images.map(Views.interval(result.residual(), part), z -> z * z))),
          0.1);
    }
    assertTrue(
        Images.mean(Views.interval(result.uncertainty(), loud))
            > 2 * Images.mean(Views.interval(result.uncertainty(), quiet)));
    assertEquals(
        List.of(),
        AUTO.withFamily(Family.gaussian(3)).estimateNoise(image).notes().stream()
            .filter(note -> note.contains("places"))
            .toList());
  }

  @Test
  void anInvertedImageGivesTheInvertedResult() {
    Result plain = AUTO.withResidual(true).denoise(CONTROL.noisy());
    Result inverted = AUTO.withResidual(true).denoise(Images.map(CONTROL.noisy(), y -> 255 - y));
    assertEquals(
        0,
        Math.sqrt(
            Images.meanSquaredError(
                plain.estimate(), Images.map(inverted.estimate(), y -> 255 - y))),
        0.1);
    assertEquals(
        0,
        Math.sqrt(
            Images.meanSquaredError(plain.residual(), Images.map(inverted.residual(), z -> -z))),
        0.05);
  }

  @Test
  void hotPixelsStayOrGoAndRealSpotsStay() {
    Img<FloatType> image =
        Images.filled(
            p ->
                p[0] % 40 == 20 && p[1] == 30
                    ? 3000
                    : CONTROL.noisy().getAt(p).get()
                        + 3000
                            * Math.exp(
                                -(Math.pow(p[0] - 90, 2) + Math.pow(p[1] - 120, 2))
                                    / (2 * 0.8 * 0.8)),
            192,
            192,
            1);
    Result kept = AUTO.denoise(image);
    Result removed = AUTO.withHotPixelsRemoved(true).denoise(image);
    assertNote("5 hot pixels were kept", kept.notes());
    assertNote("5 hot pixels were replaced", removed.notes());
    assertEquals(3000, kept.estimate().getAt(60, 30, 0).get(), 1e-3);
    assertEquals(
        CONTROL.truth().getAt(60, 30, 0).get(), removed.estimate().getAt(60, 30, 0).get(), 6);
    assertEquals(kept.estimate().getAt(61, 30, 0).get(), removed.estimate().getAt(61, 30, 0).get());
    assertEquals(image.getAt(90, 120, 0).get(), removed.estimate().getAt(90, 120, 0).get(), 30);
  }

  @Test
  void hotPixelsDoNotHideACorrelation() {
    Random random = new Random(1);
    Img<FloatType> image =
        Images.map(
            Processing.SCAN_LAG.image(1).noisy(),
            y -> random.nextInt(200) == 0 ? 3000 + random.nextInt(999) : y);
    assertEquals(0.6, AUTO.estimateNoise(image).correlation(0, 1), 0.07);
  }

  @Test
  void longTailsLeaveNoPinholesAndKeepTheMean() {
    ScoredImage image = Processing.LONG_TAILS.image(2);
    Result result = image.denoise(AUTO);
    assertEquals(0, image.pinholes(result.estimate()));
    assertEquals(Images.mean(image.noisy()), Images.mean(result.estimate()), 0.05);
  }

  @Test
  void stripesGoAndAStraightStructureAndTheMeanStay() {
    ScoredImage striped = Processing.ROW_OFFSETS.image(1);
    Img<FloatType> image =
        Images.filled(
            p -> striped.noisy().getAt(p).get() + 30 * Math.exp(-Math.pow(p[1] - 100, 2) / 2),
            192,
            192,
            1);
    assertNote("stripes=rows removes", AUTO.denoise(image).notes());
    Result result = AUTO.withStripes(Stripes.BOTH).denoise(image);
    assertEquals(List.of(), result.notes());
    assertEquals(Images.mean(image), Images.mean(result.estimate()), 0.05);
    IntToDoubleFunction rowError =
        row ->
            Images.mean(Views.hyperSlice(result.estimate(), 1, row))
                - Images.mean(Views.hyperSlice(striped.truth(), 1, row));
    assertEquals(30, rowError.applyAsDouble(100), 4);
    assertTrue(
        Math.sqrt(
                IntStream.range(0, 90)
                    .mapToDouble(rowError)
                    .map(error -> error * error)
                    .average()
                    .orElseThrow())
            < 0.8);
    ClassicTest.assertRefused(
        "stripes=rows", () -> AUTO.withStripes(Stripes.ROWS).withAxes(0).denoise(image));
    ClassicTest.assertRefused(
        "hotpixels=remove",
        () -> AUTO.withHotPixelsRemoved(true).withMethod(Method.CLASSIC).validate());
  }

  @Test
  void aResultThatDoesNotFitItsNoiseDrawsAWarning() {
    assertNote("detail may be lost", AUTO.withStrength(4).denoise(CONTROL.noisy()).warnings());
    assertEquals(List.of(), AUTO.withStrength(0.2).denoise(CONTROL.noisy()).warnings());
    Img<FloatType> flat = Exposure.gaussian(Images.filled(p -> 100, 128, 128), 4, 1).noisy();
    assertNote(
        "measures 2 times what you gave",
        AUTO.withFamily(Family.gaussian(2)).denoise(flat).warnings());
    assertEquals(List.of(), AUTO.withFamily(Family.gaussian(4.5)).denoise(flat).warnings());
    Img<FloatType> smooth = Images.map(Edits.blurred(CONTROL.noisy(), 4), Math::rint);
    assertNote("no more noise than its rounding", AUTO.denoise(smooth).warnings());
    assertFalse(Facades.coreOf(AUTO.weights(smooth, new long[3])).outcome.warnings().isEmpty());
  }

  @Test
  void allOfItHoldsInBlocks(@TempDir Path scratch) {
    Random random = new Random(1);
    double[] offsets = random.doubles(300).toArray();
    Img<FloatType> image =
        Images.filled(
            p ->
                p[0] + p[1] < 90
                    ? 0
                    : random.nextInt(300) == 0
                        ? 900
                        : 100
                            + 4 * offsets[(int) p[1]]
                            + (1 + p[0] / 100.0) * random.nextGaussian(),
            300,
            300);
    PropagationSeparation all =
        AUTO.withStripes(Stripes.ROWS).withHotPixelsRemoved(true).withHmax(8);
    Result whole = all.denoise(image);
    Result inBlocks = all.withMemoryLimit(3 << 20).withScratchFolder(scratch).denoise(image);
    assertEquals(3, whole.notes().size(), whole.notes().toString());
    assertEquals(whole.notes(), inBlocks.notes());
    assertArrayEquals(Images.flat(whole.estimate()), Images.flat(inBlocks.estimate()), 0.01f);
  }

  static void assertNote(String part, List<String> sentences) {
    assertTrue(
        sentences.stream().anyMatch(sentence -> sentence.contains(part)), sentences.toString());
  }
}
