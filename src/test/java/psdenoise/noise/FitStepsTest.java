package psdenoise.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Alteration;
import psdenoise.Exposure;
import psdenoise.Images;
import psdenoise.Processing;
import psdenoise.PropagationSeparation;
import psdenoise.engine.block.Workers;
import psdenoise.family.Family;
import psdenoise.family.Sampler;
import psdenoise.noise.sample.Content;
import psdenoise.noise.sample.SampleView;

/** Each step of the noise fit alone. */
class FitStepsTest {
  private final Workers workers = new Workers(2, () -> false);

  @AfterEach
  void stop() {
    workers.close();
  }

  @ParameterizedTest
  @CsvSource({"0,0", "2950,10", "1400,2100", "700,2950", "2222,1111"})
  void theContentIsFoundAnywhereInALargeCanvas(int x, int y) {
    Img<FloatType> specimen = Exposure.gaussian(Images.filled(p -> 100, 48, 48), 5, 1).noisy();
    Content content =
        contentOf(
            Views.interval(
                Views.translate(Views.extendZero(specimen), x, y), new FinalInterval(3000, 3000)));
    assertFalse(content.noiseless);
    assertEquals(0, content.padding.orElseThrow().value());
    assertEquals(48 * 48, valuesOf(content).filter(Double::isFinite).count());
  }

  @Test
  void onlyLabelsAndConstantsAreNoiseless() {
    assertTrue(contentOf(Images.filled(p -> 7, 300, 300)).noiseless);
    assertTrue(
        contentOf(Images.filled(p -> Math.hypot(p[0] - 900, p[1] - 70) < 20 ? 255 : 0, 1200, 1200))
            .noiseless);
    assertFalse(
        contentOf(Alteration.IN_CANVAS.of(Processing.QUADRUPLED_NEAREST.image(1), 1).noisy())
            .noiseless);
  }

  @Test
  void scatteredGapsAreBridgedAndAMaskIsNot() {
    Img<FloatType> noise = Exposure.gaussian(Images.filled(p -> 100, 136, 136), 5, 1).noisy();
    Img<FloatType> gapped =
        Images.filled(
            p -> p[0] % 8 == 5 && p[0] % 68 != 67 ? Double.NaN : noise.getAt(p).get(), 136, 136);
    assertEquals(5, Math.sqrt(StatUtils.variance(valuesOf(contentOf(gapped)).toArray())), 0.1);
    Img<FloatType> masked =
        Images.filled(p -> p[0] < 30 ? Double.NaN : noise.getAt(p).get(), 136, 136);
    assertEquals(30 * 136, valuesOf(contentOf(masked)).filter(Double::isNaN).count());
  }

  @ParameterizedTest
  @CsvSource({
    "CONTROL,1,false,false",
    "ROW_OFFSETS,1,false,false",
    "TRIPLED_CUBIC,3,false,false",
    "ZERO_FILLED_MAGNITUDE,2,false,false",
    "FRINGES,1,true,false",
    "LATTICE,1,true,false",
    "JPEG_50,1,false,true"
  })
  void theViewSuitsTheImage(Processing kind, int grain, boolean patterned, boolean compressed) {
    ViewChoice choice = choiceFor(kind.image(3).noisy());
    assertEquals(
        List.of(grain, patterned, compressed),
        List.of(choice.best.cells.view.grain, choice.patterned, choice.compressed));
  }

  @Test
  void aCoarseViewOfADenoisedImageIsNotBelieved() {
    RandomAccessibleInterval<FloatType> denoised =
        PropagationSeparation.withDefaults()
            .denoise(Processing.CONTROL.image(1).noisy())
            .estimate();
    ViewChoice choice = choiceFor(denoised);
    assertFalse(choice.pixels.thinned(4).orElseThrow().looksLikeNoise());
    assertSame(choice.plain, choice.best);
  }

  @Test
  void stripesAreMeasuredOnWhicheverViewWins() {
    Findings findings =
        new Findings(choiceFor(Alteration.TRIPLED.of(Processing.ROW_OFFSETS.image(6), 1).noisy()));
    assertEquals(3, findings.grain());
    assertTrue(findings.stripeShare(0) > 0.1);
    assertEquals(0, findings.stripeShare(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-3, 0.5, 2})
  void theSkewOfAnEvenImageGivesItsGain(double gain) {
    Sampler sampler = new Sampler(1);
    NoiseFit fit = choiceFor(Images.filled(p -> 500 + gain * sampler.poisson(10), 400, 400)).best;
    assertEquals(gain, fit.law.slope(), 0.15 * Math.abs(gain));
  }

  private ViewChoice choiceFor(RandomAccessibleInterval<FloatType> image) {
    return new ViewChoice(SampleView.plain(contentOf(image)), true);
  }

  private Content contentOf(RandomAccessibleInterval<FloatType> image) {
    return Content.of(Images.source(image), Family.camera(), workers);
  }

  private static DoubleStream valuesOf(Content content) {
    return content.planes().probes.stream().flatMapToDouble(probe -> Arrays.stream(probe.values));
  }
}
