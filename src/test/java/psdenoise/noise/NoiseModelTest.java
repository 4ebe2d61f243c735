package psdenoise.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.Blur;
import psdenoise.Exposure;
import psdenoise.Images;
import psdenoise.PropagationSeparation;
import psdenoise.Result;
import psdenoise.Scene;
import psdenoise.family.Family;
import psdenoise.family.Sampler;

class NoiseModelTest {
  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();
  private static final Img<FloatType> SCENE = Scene.RAMPS.image(384, 1);

  /** Variance = 2 · (mean − 100) + 1. */
  private static final Img<FloatType> CAMERA = Exposure.of(SCENE, 50, false, 1).noisy();

  @Test
  void findsTheLineAndSaysWhatItCannotTell() {
    NoiseModel model = AUTO.estimateNoise(CAMERA);
    assertEquals(2, model.gain(), 0.06);
    assertEquals(101, model.variance(150), 3);
    assertEquals(99.5, model.offset(), 1);
    assertEquals(0, model.readNoise());
    assertEquals(0, model.correlation(0, 1));
    assertTrue(model.remark().orElseThrow().contains("cannot separate"));
  }

  @Test
  void aGivenOffsetRevealsTheReadNoiseAndTheReverse() {
    Random random = new Random(2);
    Img<FloatType> image = Images.map(CAMERA, y -> y + 8 * random.nextGaussian());
    NoiseModel withOffset = AUTO.withFamily(Family.camera().withOffset(100)).estimateNoise(image);
    assertEquals(Math.sqrt(65), withOffset.readNoise(), 0.4);
    assertEquals(Optional.empty(), withOffset.remark());
    assertEquals(
        100,
        AUTO.withFamily(Family.camera().withReadNoise(Math.sqrt(65))).estimateNoise(image).offset(),
        3);
    assertEquals(3, AUTO.withFamily(Family.camera().withGain(3)).estimateNoise(image).gain());
  }

  @Test
  void gaussianNoiseHasNoGain() {
    NoiseModel model = AUTO.estimateNoise(Exposure.gaussian(SCENE, 0.05, 1).noisy());
    assertEquals(0, model.gain());
    assertEquals(0.05, model.readNoise(), 0.001);
  }

  @Test
  void clippedZerosDoNotLowerTheNoise() {
    NoiseModel model =
        AUTO.estimateNoise(
            Images.map(Exposure.gaussian(SCENE, 0.1, 1).noisy(), y -> Math.max(0, y - 0.3)));
    assertEquals(0.1, Math.sqrt(model.variance(0.1)), 0.005);
    assertEquals(0.1, Math.sqrt(model.variance(0.6)), 0.005);
  }

  @Test
  void zerosAmongPhotonCountsAreNotClipping() {
    Sampler sampler = new Sampler(1);
    NoiseModel model =
        AUTO.estimateNoise(Images.map(SCENE, level -> 5 * sampler.poisson(2 * level)));
    assertEquals(5, model.gain(), 0.3);
    assertEquals(0, model.offset(), 0.3);
  }

  @Test
  void sparsePhotonsAreWhiteNoise() {
    Sampler sampler = new Sampler(1);
    Img<FloatType> truth = Images.map(Scene.BEADS.image(384, 1), level -> 0.02 + 2 * level);
    Exposure sparse = new Exposure(truth, Images.map(truth, sampler::poisson));
    Result result = AUTO.denoise(sparse.noisy());
    assertEquals(0, result.noise().orElseThrow().correlation(0, 1));
    assertEquals(1, result.noise().orElseThrow().gain(), 0.1);
    assertTrue(sparse.advantage(result.estimate(), sparse.noisy()) > 8);
  }

  @Test
  void saturationHotPixelsAndABackgroundDoNotMoveTheGain() {
    Random random = new Random(3);
    for (DoubleUnaryOperator damage :
        List.<DoubleUnaryOperator>of(
            y -> Math.min(y, 170), y -> random.nextInt(1000) == 0 ? 4000 : y, y -> y - 140.25)) {
      assertEquals(2, AUTO.estimateNoise(Images.map(CAMERA, damage)).gain(), 0.15);
    }
  }

  @Test
  void coarseStepsCountAsNoise() {
    Img<FloatType> truth = Images.map(SCENE, level -> 10 + 6 * level);
    Exposure coarse =
        new Exposure(truth, Images.map(Exposure.gaussian(truth, 0.4, 1).noisy(), Math::rint));
    assertEquals(0.16 + 1 / 12.0, AUTO.estimateNoise(coarse.noisy()).variance(13), 0.025);
    assertTrue(coarse.advantage(AUTO.denoise(coarse.noisy()).estimate(), coarse.noisy()) > 15);
  }

  @Test
  void findsTheCorrelationAlongEachAxis() {
    Img<FloatType> scene = Scene.NUCLEI.image(96, 24);
    Img<FloatType> noise =
        Blur.correlate(
            Exposure.gaussian(Images.map(scene, level -> 0), 0.1, 1).noisy(), 0.7, 0, 0.7);
    Img<FloatType> image =
        Images.filled(p -> scene.getAt(p).get() + noise.getAt(p).get(), 96, 96, 24);
    NoiseModel model = AUTO.estimateNoise(image);
    assertEquals(0.58, model.correlation(0, 1), 0.05);
    assertEquals(0, model.correlation(1, 1));
    assertEquals(0.58, model.correlation(2, 1), 0.07);
    assertEquals(0.01, model.variance(0.2), 0.0015);
    assertEquals(0, AUTO.withCorrelatedNoise(false).estimateNoise(image).correlation(0, 1));
  }

  @ParameterizedTest
  @CsvSource({"2,false", "1.3,false", "1.3,true"})
  void denseTextureIsNotTakenForCorrelatedNoise(double grain, boolean uneven) {
    Img<FloatType> texture =
        Blur.correlate(
            Exposure.gaussian(Images.map(SCENE, level -> 0), 30, 1).noisy(), grain, grain, 0);
    Exposure exposure =
        Exposure.gaussian(
            Images.filled(
                p -> texture.getAt(p).get() * (uneven ? 0.2 + p[0] / 100.0 : 1), 384, 384, 1),
            5,
            2);
    Result result = AUTO.denoise(exposure.noisy());
    assertEquals(0, result.noise().orElseThrow().correlation(0, 1));
    assertTrue(exposure.advantage(result.estimate(), exposure.noisy()) > 2);
  }

  @Test
  void aTimeSeriesGetsOneModel() {
    // Each frame is flat, so only all of them together can show the gain.
    Sampler sampler = new Sampler(1);
    Img<FloatType> series = Images.filled(p -> 3 * sampler.poisson(10 + 10 * p[2]), 48, 48, 12);
    assertEquals(3, AUTO.withAxes(0, 1).denoise(series).noise().orElseThrow().gain(), 0.2);
  }
}
