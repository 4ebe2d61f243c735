package psdenoise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.process.ImageProcessor;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseModels;

/** Noise that neighbouring pixels of one plane do not show. */
class NoiseViewsTest {
  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();

  @ParameterizedTest
  @CsvSource({"DOUBLED_CUBIC,1", "TRIPLED_CUBIC,3", "TRIPLED_LINEAR,3", "QUADRUPLED_NEAREST,4"})
  void anEnlargementIsMeasuredAtItsOwnGrain(Processing kind, int grain) {
    assertEquals(grain, NoiseModels.findings(AUTO.estimateNoise(kind.image(2).noisy())).grain());
  }

  @ParameterizedTest
  @CsvSource({
    "BEADS,1,0.75",
    "BEADS,3,0.5",
    "FILAMENTS,1,0.75",
    "FILAMENTS,3,0.75",
    "NUCLEI,1,0.9",
    "NUCLEI,3,0.5"
  })
  void theSpecimenOfABrightJpegIsNotTakenForNoise(Scene scene, double sigma, float quality) {
    Img<FloatType> truth =
        Images.map(scene.image(256, 1), level -> 30 + 140 * Math.min(level, 1.4));
    Exposure exposure =
        new Exposure(truth, Edits.compressed(Exposure.gaussian(truth, sigma, 1).noisy(), quality));
    Result result = AUTO.denoise(exposure.noisy());
    assertTrue(exposure.advantage(result.estimate(), exposure.noisy()) >= 0);
    ProcessedImagesTest.assertNote("JPEG", result.warnings());
  }

  @Test
  void aStillTextureIsToldFromTheNoiseByTheFrames() {
    Img<FloatType> texture =
        Blur.correlate(Exposure.gaussian(Images.filled(p -> 0, 136, 136), 6, 1).noisy(), 0.7, 0.7);
    Img<FloatType> series = Images.filled(p -> 100 + texture.getAt(p[0], p[1]).get(), 136, 136, 8);
    NoiseModel model = AUTO.withAxes(0, 1).estimateNoise(Exposure.gaussian(series, 2, 2).noisy());
    assertEquals(2, Math.sqrt(model.variance(100)), 0.1);
    assertEquals(0, model.correlation(0, 1));
  }

  @Test
  void theVarianceWithinAMaskIsRightWhereItsPixelsAre() {
    for (int seed = 1; seed <= 5; seed++) {
      ScoredImage image = Processing.MASKED_CELLS.image(seed);
      double mean = Images.stream(image.truth()).filter(Double::isFinite).average().orElseThrow();
      double variance = Exposure.GAIN * (mean - Exposure.OFFSET) + 4;
      assertEquals(variance, AUTO.estimateNoise(image.noisy()).variance(mean), 0.1 * variance);
    }
  }

  @Test
  void anEnlargedRatioLosesMostOfItsNoise() {
    ScoredImage ratio = Processing.RATIO_IMAGE.image(1);
    Exposure enlarged =
        new Exposure(
            Edits.enlarged(ratio.truth(), 2, ImageProcessor.BILINEAR),
            Edits.enlarged(ratio.noisy(), 2, ImageProcessor.BILINEAR));
    double gained = enlarged.advantage(AUTO.denoise(enlarged.noisy()).estimate(), enlarged.noisy());
    assertTrue(gained > 15, gained + " dB");
  }
}
