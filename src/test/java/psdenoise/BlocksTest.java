package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import psdenoise.family.Family;

/** A volume that does not fit in memory. */
class BlocksTest {
  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();
  private static final PropagationSeparation CLASSIC = AUTO.withMethod(Method.CLASSIC).withHmax(4);

  @TempDir Path scratch;

  static Stream<Arguments> runs() {
    return Stream.of(
        Arguments.of(CLASSIC, new long[] {50, 45, 40}),
        Arguments.of(CLASSIC.withPatch(1).withHmax(3), new long[] {300, 280}),
        Arguments.of(
            CLASSIC
                .withFamily(Family.poisson())
                .withMemory(Memory.TRIANGLE)
                .withTadjust(0.05)
                .withMaxni(true),
            new long[] {310, 270}),
        Arguments.of(CLASSIC.withSpacing(1, 1, 2), new long[] {7, 9, 1500}),
        Arguments.of(CLASSIC.withHmax(30), new long[] {90_000}));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void classicEqualsTheResultInMemory(PropagationSeparation smoother, long[] shape)
      throws IOException {
    Img<FloatType> image = Images.map(Images.noisyEdge(1, shape), y -> y > 6 ? Double.NaN : y * y);
    Result whole = smoother.denoise(image);
    Result inBlocks = smoother.withMemoryLimit(1 << 20).withScratchFolder(scratch).denoise(image);
    assertArrayEquals(Images.flat(whole.estimate()), Images.flat(inBlocks.estimate()));
    assertArrayEquals(Images.flat(whole.weightSum()), Images.flat(inBlocks.weightSum()));
    try (Stream<Path> left = Files.list(scratch)) {
      assertEquals(0, left.count());
    }
  }

  @ParameterizedTest
  @CsvSource({"400,1", "72,40"})
  void autoIsWithinAHundredthOfSigma(int side, int depth) {
    Img<FloatType> noisy = Exposure.of(Scene.NUCLEI.image(side, depth), 30, true, 1).noisy();
    Result whole = AUTO.denoise(noisy);
    float sigma = (float) Math.sqrt(whole.noise().orElseThrow().variance(Exposure.OFFSET));
    assertArrayEquals(
        Images.flat(whole.estimate()),
        Images.flat(
            AUTO.withMemoryLimit(6 << 20).withScratchFolder(scratch).denoise(noisy).estimate()),
        0.01f * sigma);
  }

  @Test
  void workThatCannotFitIsRefusedWithWhatItNeeds() {
    Img<FloatType> image = Images.noisyEdge(1, 300, 300);
    ClassicTest.assertRefused(
        "MB of working memory",
        () -> CLASSIC.withHmax(100).withMemoryLimit(1 << 20).denoise(image));
    ClassicTest.assertRefused(
        "MB of scratch files",
        () ->
            CLASSIC
                .withMemoryLimit(1 << 20)
                .withScratchFolder(scratch.resolve("none"))
                .denoise(image));
    RandomAccessibleInterval<FloatType> huge =
        Views.interval(Views.extendPeriodic(image), new FinalInterval(1_000_000, 1_000_000));
    ClassicTest.assertRefused(
        "2670 GB",
        () -> CLASSIC.denoise(Views.interval(huge, new FinalInterval(1_000_000, 333_333))));
    ClassicTest.assertRefused(
        "24000 GB of scratch files",
        () -> CLASSIC.withFamily(Family.gaussian(1)).denoiseInto(huge, Map.of()));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void cancellingLeavesTheInputAndNoThreads(Method method) {
    Img<FloatType> image = Images.noisyEdge(1, 400, 400);
    float[] before = Images.flat(image);
    List<Double> progress = Collections.synchronizedList(new ArrayList<>(List.of(0.0)));
    PropagationSeparation smoother =
        AUTO.withMethod(method)
            .withMemoryLimit(4 << 20)
            .withScratchFolder(scratch)
            .withProgress(progress::add)
            .withCancellation(() -> progress.get(progress.size() - 1) > 0.3);
    assertThrows(CancellationException.class, () -> smoother.denoise(image));
    assertEquals(
        1,
        progress.stream().filter(fraction -> fraction > 0.3).count(),
        "reports from the cancel on");
    assertArrayEquals(before, Images.flat(image));
    assertTrue(
        Thread.getAllStackTraces().keySet().stream()
            .noneMatch(thread -> thread.getName().startsWith("ps-denoise-worker")));
  }
}
