package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What channels take from each other, and what they must not. */
@Tag("slow")
class JointChannelsTest {
  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();
  private static final int SIDE = 192;

  @Test
  void stainedTissueGainsADecibel() {
    DoubleSummaryStatistics gains =
        Channels.in(Images.shared("series"), "colour_tissue").gainOfJoining(AUTO);
    assertTrue(gains.getMin() >= 1, gains.toString());
  }

  @Test
  void overlappingSpectraGainADecibel() {
    DoubleSummaryStatistics gains =
        Channels.of(Channels.spectral(4, SIDE), 10, 1).gainOfJoining(AUTO);
    assertTrue(gains.getMin() >= 1, gains.toString());
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 20, 300})
  void unrelatedChannelsNeitherLoseNorLeak(double photons) {
    List<Img<FloatType>> scenes =
        Stream.of(Scene.BEADS, Scene.FILAMENTS, Scene.NUCLEI)
            .map(scene -> scene.image(SIDE, 1, scene.ordinal()))
            .toList();
    Channels channels = Channels.of(scenes, photons, 1);
    assertTrue(channels.gainOfJoining(AUTO).getMin() >= -0.1);
    for (int from = 0; from < 3; from++) {
      assertEquals(
          0,
          Channels.crosstalk(
              scenes.get((from + 1) % 3),
              Images.map(scenes.get(from), level -> 0),
              scenes.get(from),
              photons),
          0.02);
    }
  }

  @Test
  void aSpotOfOneChannelHardlyShowsInAnotherThatIsOtherwiseTheSame() {
    Img<FloatType> shared = Scene.BEADS.image(SIDE, 1, 1);
    Img<FloatType> own = Scene.BEADS.image(SIDE, 1, 2);
    Channels channels =
        Channels.of(List.of(Edits.combined(shared, own, Double::sum), shared), 20, 1);
    assertEquals(0, Channels.crosstalk(shared, shared, own, 20), 0.05);
    assertTrue(channels.gainOfJoining(AUTO).getMin() > 0.3);
  }

  @Test
  void aGreyImageInThreeColoursStaysAsItWouldAlone() {
    Exposure grey = Exposure.of(Scene.NUCLEI.image(SIDE, 1), 10, false, 1);
    DoubleSummaryStatistics gains = new Channels(List.of(grey, grey, grey)).gainOfJoining(AUTO);
    assertEquals(0, gains.getMin(), 0.1);
  }

  @Test
  void labelsAndPaddingStayAsTheyAre() {
    List<Img<FloatType>> noisy = Channels.of(Channels.spectral(2, SIDE), 10, 1).noisy();
    Img<FloatType> labels =
        Images.map(Scene.NUCLEI.image(SIDE, 1, 3), level -> level > 0.1 ? 7 : 0);
    Img<FloatType> padded =
        Images.filled(p -> p[0] < 9 ? 0 : noisy.get(1).getAt(p).get(), SIDE, SIDE, 1);
    List<Result> results = AUTO.denoiseJointly(List.of(noisy.get(0), labels, padded));
    assertArrayEquals(Images.flat(labels), Images.flat(results.get(1).estimate()));
    assertEquals(
        9 * SIDE, Images.stream(results.get(2).estimate()).filter(value -> value == 0).count());
    assertTrue(
        results.stream()
            .allMatch(result -> Images.stream(result.estimate()).allMatch(Double::isFinite)));
  }

  @Test
  void itAddsToTheGainOfTime() {
    List<Img<FloatType>> movies =
        Channels.spectral(3, 96).stream()
            .map(still -> Images.filled(p -> still.getAt(p[0], p[1], 0).get(), 96, 96, 5))
            .toList();
    DoubleSummaryStatistics gains = Channels.of(movies, 5, 1).gainOfJoining(AUTO.withSeriesAxis(2));
    assertTrue(gains.getMin() > 0.5, gains.toString());
  }

  @Test
  void theStandardErrorMatchesTheSpread() {
    List<Img<FloatType>> scenes = Channels.spectral(3, 128);
    ErrorCheck check =
        ErrorCheck.of(
            uncertain ->
                seed ->
                    AUTO.withUncertainty(uncertain)
                        .denoiseJointly(Channels.of(scenes, 30, seed).noisy())
                        .get(1),
            scenes.get(1));
    assertEquals(1, check.flat(), 0.2);
    assertEquals(1, check.structured(), 0.2);
  }

  @Test
  void blocksAndThreadsChangeNothing(@TempDir Path scratch) {
    List<Img<FloatType>> noisy = Channels.of(Channels.spectral(2, 300), 10, 1).noisy();
    PropagationSeparation quick = AUTO.withHmax(4).withResidual(true);
    Result whole = quick.withThreads(1).denoiseJointly(noisy).get(1);
    Result inBlocks =
        quick.withMemoryLimit(5 << 20).withScratchFolder(scratch).denoiseJointly(noisy).get(1);
    assertArrayEquals(Images.flat(whole.estimate()), Images.flat(inBlocks.estimate()), 0.01f);
    assertEquals(1, Math.sqrt(Images.mean(Images.map(inBlocks.residual(), z -> z * z))), 0.1);
  }

  @Test
  void whatCannotBeJoinedIsRefused() {
    List<Img<FloatType>> noisy = Channels.of(Channels.spectral(2, 32), 10, 1).noisy();
    ClassicTest.assertRefused(
        "method=auto", () -> AUTO.withMethod(Method.CLASSIC).denoiseJointly(noisy));
    ClassicTest.assertRefused("wiener=false", () -> AUTO.withWiener(false).denoiseJointly(noisy));
    ClassicTest.assertRefused(
        "differ in extent",
        () -> AUTO.denoiseJointly(List.of(noisy.get(0), Images.noisyEdge(1, 32, 32))));
  }
}
