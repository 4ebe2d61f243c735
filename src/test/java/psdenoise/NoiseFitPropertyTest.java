package psdenoise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import psdenoise.family.Sampler;

/** What must hold of the default method on any image, also one of two kinds at once. */
@Tag("slow")
class NoiseFitPropertyTest {
  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();

  private static final List<Processing> DETECTORS =
      List.of(
          Processing.FLAT_FIELDED,
          Processing.LONG_TAILS,
          Processing.PMT_TAIL,
          Processing.ROW_OFFSETS);

  static Stream<Arguments> detectorsAndAlterations() {
    return DETECTORS.stream()
        .flatMap(kind -> Stream.of(Alteration.values()).map(later -> Arguments.of(kind, later)));
  }

  /** Returning the input would gain 0 dB, and the tuned blur gains 6 to 10. */
  @ParameterizedTest
  @MethodSource("detectorsAndAlterations")
  void aDetectorsFaultAndAnAlterationTogetherStillLoseMostOfTheNoise(
      Processing kind, Alteration later) {
    long seed = 100 + 20L * kind.ordinal() + later.ordinal();
    assertGains(4.5, later.of(kind.image(seed), seed));
  }

  @ParameterizedTest
  @CsvSource({
    "REPEATED_TWICE,IN_CANVAS",
    "REPEATED_THRICE,IN_CANVAS",
    "TRIPLED,IN_CANVAS",
    "DOUBLED,SLANTED_MARGIN",
    "LAGGED,MANY_GAPS",
    "LAGGED,HOT_PIXELS",
    "IN_CANVAS,MANY_GAPS",
    "INVERTED,FEW_GAPS",
    "TRIPLED,FEW_GAPS"
  })
  void soDoTwoAlterations(Alteration first, Alteration second) {
    assertGains(4.5, second.of(first.of(Processing.CONTROL.image(31), 32), 33));
  }

  @ParameterizedTest
  @EnumSource(names = {"INVERTED", "HOT_PIXELS", "FEW_GAPS", "SLANTED_MARGIN", "IN_CANVAS"})
  void brightFringesGainWhereABlurCannot(Alteration later) {
    assertGains(1, later.of(Processing.FRINGES.image(41), 42));
  }

  @ParameterizedTest
  @EnumSource(names = {"FEW_GAPS", "MANY_GAPS", "MISSING_COLUMNS", "SLANTED_MARGIN", "IN_CANVAS"})
  void gapsAndMarginsKeepTheFittedNoiseAndBeatTheBlur(Alteration later) {
    for (int seed = 51; seed <= 53; seed++) {
      ScoredImage plain = Processing.CONTROL.image(seed);
      ScoredImage altered = later.of(plain, seed);
      assertSameNoise(plain.noisy(), altered.noisy(), 0.1);
      assertGains(altered.bestBlurScore(), altered);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CONTROL", "LONG_TAILS", "MOSAIC_PADDING", "DOUBLED_CUBIC", "FRINGES"})
  void flipsAndTransposesKeepTheFittedNoise(Processing kind) {
    Img<FloatType> image = kind.image(61).noisy();
    assertSameNoise(image, Views.invertAxis(image, 0), 0.05);
    assertSameNoise(image, Views.invertAxis(image, 1), 0.05);
    assertSameNoise(image, Views.permute(image, 0, 1), 0.05);
  }

  @ParameterizedTest
  @EnumSource(Scene.class)
  void aSecondRunChangesLittle(Scene scene) {
    for (double photons : new double[] {3, 100}) {
      Exposure exposure = Exposure.of(scene.image(256, 1, 71), photons, photons < 10, 72);
      RandomAccessibleInterval<FloatType> once = AUTO.denoise(exposure.noisy()).estimate();
      assertTrue(
          exposure.advantage(AUTO.denoise(once).estimate(), once) > -0.5, photons + " photons");
    }
  }

  /** Only the edges of such a result are rough, and they must not pass for very loud noise. */
  @Test
  void norDoesItBlurTheEdgesOfFlatShapes() {
    for (int seed = 72; seed < 82; seed++) {
      Exposure exposure = Exposure.of(Scene.SHAPES.image(256, 1, seed - 1), 100, false, seed);
      RandomAccessibleInterval<FloatType> once = AUTO.denoise(exposure.noisy()).estimate();
      assertTrue(exposure.advantage(AUTO.denoise(once).estimate(), once) > -0.5, "seed " + seed);
    }
  }

  @Test
  void norOnRealFrames() throws IOException {
    for (ScoredImage frame : ScoredImage.in(Images.shared("detectors"), "peers.tsv")) {
      RandomAccessibleInterval<FloatType> once = frame.denoise(AUTO).estimate();
      assertTrue(
          frame.score(AUTO.denoise(once).estimate()) > frame.score(once) - 0.5, frame.name());
    }
  }

  @Test
  void everySharedHarmIsAtOrAboveItsBlurWithNoOption() throws IOException {
    Path folder = Images.shared("harms");
    for (ScoredImage image : ScoredImage.in(folder, "cases.tsv")) {
      ImagePlus result =
          Commands.denoise(
              IJ.openImage(folder.resolve(image.name() + ".noisy.tif").toString()), "");
      double score = image.score(Images.of(result));
      assertTrue(score >= image.peers().get("blur_tuned"), image.name() + ": " + score);
    }
  }

  /** Their intensities span so little that the slope of the variance shows in only some. */
  @Test
  void likeImagesOfFewSpotsAllHaveAGain() {
    for (int seed = 1; seed <= 20; seed++) {
      Sampler sampler = new Sampler(seed);
      Img<FloatType> beads = Scene.BEADS.image(160, 1, seed);
      Img<FloatType> photons =
          Images.map(
              beads, level -> 100 + 2 * sampler.poisson(20 + 60 * level) + 2 * sampler.normal());
      assertEquals(2, AUTO.estimateNoise(photons).gain(), 1.2, "seed " + seed);
      assertEquals(
          0,
          AUTO.estimateNoise(Images.map(beads, level -> 120 * level + 9 * sampler.normal()))
              .gain());
    }
  }

  private static void assertGains(double decibels, ScoredImage image) {
    double score = image.score(image.denoise(AUTO).estimate());
    assertTrue(score > decibels, image.name() + ": " + score + " dB, not " + decibels);
  }

  /** Compares the standard deviations at the image's mean. */
  private static void assertSameNoise(
      Img<FloatType> image, RandomAccessibleInterval<FloatType> other, double share) {
    double mean = Images.stream(image).filter(value -> value != 0).average().orElseThrow();
    assertEquals(
        1,
        Math.sqrt(
            AUTO.estimateNoise(other).variance(mean) / AUTO.estimateNoise(image).variance(mean)),
        share);
  }
}
