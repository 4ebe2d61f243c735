package psdenoise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;
import psdenoise.family.Sampler;

/** Guards what the automatic method achieves with no options given. */
@Tag("slow")
class AutoQualityTest {
  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();

  @Test
  void realFramesBeatPureDenoise() throws IOException {
    DoubleSummaryStatistics scores = new DoubleSummaryStatistics();
    for (RealPair pair : RealPair.in(Images.shared("pairs"))) {
      double psnr = pair.psnr(AUTO.denoise(pair.noisy()).estimate());
      assertTrue(psnr >= pair.peers().get("puredenoise_blind") - 0.1, pair.name() + " " + psnr);
      scores.accept(psnr);
    }
    assertTrue(scores.getAverage() >= 34.2, scores.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "BEADS,1,10,false",
    "BEADS,1,100,true",
    "FILAMENTS,1,1,false",
    "FILAMENTS,1,10,true",
    "FILAMENTS,1,1000,false",
    "NUCLEI,1,1,false",
    "NUCLEI,1,10,true",
    "RAMPS,1,1,false",
    "RAMPS,1,1000,true",
    "BEADS,24,1000,false",
    "FILAMENTS,24,10,false",
    "NUCLEI,24,100,true",
    "RAMPS,24,10,false"
  })
  void simulationsBeatTheBestBlur(Scene scene, int depth, int photons, boolean correlated) {
    Exposure exposure =
        Exposure.of(scene.image(depth == 1 ? 384 : 96, depth), photons, correlated, 1);
    Result result = AUTO.denoise(exposure.noisy());
    Img<FloatType> blur = exposure.bestBlur();
    assertTrue(exposure.advantage(result.estimate(), blur) > 0);

    assertEquals(0, exposure.lightGained(result.estimate()), 0.005);
    if (scene == Scene.BEADS) {
      assertTrue(exposure.dimPeakKept(result.estimate()) >= exposure.dimPeakKept(blur));
    }
  }

  /** At one photon, the variance of sparse beads and filaments hardly varies. */
  @ParameterizedTest
  @CsvSource({"false,29", "true,26"})
  void theGainIsFoundInTheSimulations(boolean correlated, int ofAll32) {
    int withinATenth = 0;
    for (Scene scene : List.of(Scene.BEADS, Scene.FILAMENTS, Scene.NUCLEI, Scene.RAMPS)) {
      for (Img<FloatType> image : List.of(scene.image(512, 1), scene.image(128, 32))) {
        for (int photons = 1; photons <= 1000; photons *= 10) {
          double error =
              Math.abs(
                  AUTO.estimateNoise(Exposure.of(image, photons, correlated, photons).noisy())
                              .gain()
                          / Exposure.GAIN
                      - 1);
          withinATenth += error <= 0.1 ? 1 : 0;
          assertTrue(
              photons == 1 || error <= (correlated ? 0.2 : 0.1),
              scene + " at " + photons + ": " + error);
        }
      }
    }
    assertTrue(withinATenth >= ofAll32, withinATenth + " of 32");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.125, 0.5})
  void piecewiseConstantImagesComeCloseToTheBestClassicRun(double sigma) {
    Exposure exposure = Exposure.gaussian(Scene.SHAPES.image(256, 1), sigma, 1);
    double advantage =
        exposure.advantage(AUTO.denoise(exposure.noisy()).estimate(), exposure.bestClassic(sigma));
    assertTrue(advantage > -0.5, advantage + " dB");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3})
  void aVolumeBeatsItsSlices(double zSpacing) {
    Img<FloatType> fine = Scene.NUCLEI.image(80, 36);
    Exposure exposure =
        Exposure.of(
            Images.map(Views.subsample(fine, 1, 1, (long) zSpacing), value -> value), 10, false, 1);
    PropagationSeparation spaced = AUTO.withSpacing(1, 1, zSpacing);
    assertTrue(
        exposure.advantage(
                spaced.denoise(exposure.noisy()).estimate(),
                spaced.withAxes(0, 1).denoise(exposure.noisy()).estimate())
            > 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"4000", "20,20,10,8", "10,10,6,6,6"})
  void signalsAndHigherDimensionsLoseMostOfTheirNoise(String lengths) {
    long[] shape = Arrays.stream(lengths.split(",")).mapToLong(Long::parseLong).toArray();
    Exposure exposure =
        Exposure.gaussian(
            Images.filled(
                p -> (p[0] < shape[0] / 2 ? 0 : 5) + Math.sin(p[p.length - 1] / 40.0), shape),
            1,
            1);
    assertTrue(
        exposure.advantage(AUTO.denoise(exposure.noisy()).estimate(), exposure.noisy()) > 12);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void theStandardErrorMatchesTheSpread(Method method) {
    ErrorCheck check =
        ErrorCheck.of(
            AUTO.withMethod(method).withFamily(Family.camera()),
            Scene.NUCLEI.image(192, 1),
            30,
            false);
    assertEquals(1, check.flat(), 0.2);
    assertEquals(1, check.structured(), 0.2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theStandardErrorOfAPlainMeanIsTheTextbookOne(boolean poisson) {
    DoubleUnaryOperator draw =
        new Sampler(1).statistic(poisson ? Likelihood.POISSON : Likelihood.EXPONENTIAL, 1);
    Result result =
        AUTO.withMethod(Method.CLASSIC)
            .withFamily(poisson ? Family.poisson() : Family.exponential())
            .withLambda(1e9)
            .withHmax(4)
            .withUncertainty(true)
            .denoise(Images.filled(p -> draw.applyAsDouble(25), 128, 128));
    double reduction = Math.pow(1.25, result.bandwidths().length + 2);
    assertEquals(
        1, Images.mean(result.uncertainty()) / ((poisson ? 5 : 25) / Math.sqrt(reduction)), 0.1);
  }
}
