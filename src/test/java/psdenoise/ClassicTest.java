package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.logic.BoolType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.check.BadInputException;
import psdenoise.family.Family;

class ClassicTest {
  private static final PropagationSeparation CLASSIC =
      PropagationSeparation.of(Family.gaussian()).withMethod(Method.CLASSIC).withHmax(5);
  private final Img<FloatType> edge = Images.noisyEdge(1, 48, 40);

  static Stream<Family> families() {
    return Stream.of(
        Family.gaussian(),
        Family.lognormal(),
        Family.poisson(),
        Family.bernoulli(),
        Family.exponential(),
        Family.rayleigh(),
        Family.weibull(3),
        Family.pareto(0.5),
        Family.gamma(4));
  }

  @ParameterizedTest
  @MethodSource("families")
  void constantImagesOfAnyShapeStayConstant(Family family) {
    for (long[] shape : new long[][] {{1, 1}, {9, 1}, {1, 9}, {2, 2}, {20, 20}}) {
      Result result = CLASSIC.withFamily(family).denoise(Images.filled(p -> 0.75, shape));
      // The discrete families add up to 0.1 / N² by definition.
      boolean discrete = family.name().equals("poisson") || family.name().equals("bernoulli");
      float[] sums = Images.flat(result.weightSum());
      float[] estimate = Images.flat(result.estimate());
      for (int i = 0; i < sums.length; i++) {
        assertEquals(0.75, estimate[i], 1e-5 + (discrete ? 0.1 / sums[i] / sums[i] : 0));
      }
    }
  }

  @Test
  void exactZerosGiveNoNaN() {
    for (Family family :
        List.of(Family.gaussian(), Family.exponential(), Family.gamma(2), Family.rayleigh())) {
      PropagationSeparation ps = CLASSIC.withFamily(family).withMemory(Memory.TRIANGLE).withHmax(7);
      assertArrayEquals(
          new float[400], Images.flat(ps.denoise(ArrayImgs.floats(20, 20)).estimate()));
      float[] half =
          Images.flat(ps.denoise(Images.filled(p -> p[0] < 20 ? 0 : 5, 40, 20)).estimate());
      assertTrue(Images.stream(half).allMatch(Double::isFinite));
      assertEquals(0, half[405]);
      assertEquals(5, half[435], 1e-5);
    }
  }

  @Test
  void derivedFamiliesSmoothTheirStatistic() {
    Img<FloatType> positive = Images.map(edge, y -> Math.exp(y / 2 - 1));
    RandomAccessibleInterval<FloatType> exponential =
        CLASSIC.withFamily(Family.exponential()).denoise(positive).estimate();
    assertSmoothsAs(Family.rayleigh(), Math::sqrt, positive, exponential);
    assertSmoothsAs(Family.weibull(3), Math::cbrt, positive, exponential);
    assertSmoothsAs(Family.pareto(2), t -> 2 * Math.exp(t), positive, exponential);
    assertSmoothsAs(Family.gamma(1), t -> t, positive, exponential);
    assertSmoothsAs(
        Family.lognormal(1),
        Math::exp,
        edge,
        CLASSIC.withFamily(Family.gaussian(1)).denoise(edge).estimate());
  }

  private static void assertSmoothsAs(
      Family family,
      DoubleUnaryOperator inverse,
      Img<FloatType> statistic,
      RandomAccessibleInterval<FloatType> smoothed) {
    float[] expected = Images.flat(Images.map(smoothed, inverse));
    float[] actual =
        Images.flat(CLASSIC.withFamily(family).denoise(Images.map(statistic, inverse)).estimate());
    for (int i = 0; i < expected.length; i++) {
      assertEquals(1, actual[i] / expected[i], 1e-3, family.name());
    }
  }

  @Test
  void eta0KeepsAShareOfThePreviousEstimate() {
    // One step with V = 1.25² and neighbour weight w; the middle of 0, 3, 0 becomes 3 / (1 + 2w).
    PropagationSeparation ps = CLASSIC.withFamily(Family.gaussian(100)).withHmax(1.5);
    Img<FloatType> signal = ArrayImgs.floats(new float[] {0, 3, 0}, 3);
    List<Step> steps = new ArrayList<>();
    ps.withObserver(steps::add).denoise(signal);
    assertEquals(1, steps.stream().filter(step -> step.bandwidth() > 1.25).count());
    float before = steps.get(steps.size() - 2).estimate().getAt(1).get();
    float fresh = steps.get(steps.size() - 1).estimate().getAt(1).get();
    assertEquals(
        0.75 * fresh + 0.25 * before,
        ps.withMemory(Memory.UNIFORM).withEta0(0.25).denoise(signal).estimate().getAt(1).get(),
        1e-5);
  }

  @Test
  void maskedSamplesActAsMissingAndComeBackUnchanged() {
    Img<FloatType> holed = Images.filled(p -> p[0] < 10 ? Double.NaN : edge.getAt(p).get(), 48, 40);
    RandomAccessibleInterval<BoolType> mask =
        Converters.convert(
            (RandomAccessibleInterval<FloatType>) holed,
            (in, out) -> out.set(!Float.isNaN(in.get())),
            new BoolType());
    PropagationSeparation ps = CLASSIC.withFamily(Family.gaussian(1));
    RandomAccessibleInterval<FloatType> missing = ps.denoise(holed).estimate();
    Result masked = ps.withMask(mask).denoise(edge);
    assertArrayEquals(
        Images.flat(Images.filled(p -> (p[0] < 10 ? edge : missing).getAt(p).get(), 48, 40)),
        Images.flat(masked.estimate()));
    assertEquals(0, masked.weightSum().getAt(3, 3).get());
  }

  @Test
  void otherAxesAreTakenOneByOne() {
    Img<FloatType> stack = Images.noisyEdge(3, 20, 3, 18);
    PropagationSeparation ps = CLASSIC.withFamily(Family.gaussian(1));
    assertArrayEquals(
        Images.flat(ps.denoise(Views.hyperSlice(stack, 1, 2)).estimate()),
        Images.flat(Views.hyperSlice(ps.withAxes(0, 2).denoise(stack).estimate(), 1, 2)));
  }

  @Test
  void readsIntegerTypes() {
    short[] counts = new short[400];
    Arrays.fill(counts, (short) 60000);
    assertEquals(
        60000,
        CLASSIC.denoise(ArrayImgs.unsignedShorts(counts, 20, 20)).estimate().getAt(4, 4).get());
  }

  @Test
  void reportsStepsAndProgress() {
    List<Step> steps = new ArrayList<>();
    List<Double> progress = new ArrayList<>();
    Result result = CLASSIC.withObserver(steps::add).withProgress(progress::add).denoise(edge);
    assertArrayEquals(result.bandwidths(), steps.stream().mapToDouble(Step::bandwidth).toArray());
    assertArrayEquals(
        Images.flat(result.estimate()), Images.flat(steps.get(steps.size() - 1).estimate()));
    assertEquals(progress.stream().sorted().toList(), progress);
    assertEquals(1, progress.get(progress.size() - 1));
  }

  @Test
  void cancellingStopsAtOnceAndLeavesNoThreads() {
    List<Step> steps = Collections.synchronizedList(new ArrayList<>());
    PropagationSeparation ps =
        CLASSIC.withThreads(3).withObserver(steps::add).withCancellation(() -> steps.size() == 2);
    assertThrows(CancellationException.class, () -> ps.denoise(Images.noisyEdge(1, 200, 200)));
    assertEquals(2, steps.size());
    assertTrue(
        Thread.getAllStackTraces().keySet().stream()
            .noneMatch(thread -> thread.getName().startsWith("ps-denoise-worker")));
  }

  @Test
  void estimatesSigmaDespiteEdgesRampsAndPadding() {
    Random random = new Random(4);
    Img<FloatType> image =
        Images.filled(
            p -> p[0] < 128 ? 0 : 3 * p[1] + 500 * (p[0] / 40 % 2) + 7 * random.nextGaussian(),
            256,
            256);
    assertEquals(7, CLASSIC.denoise(image).family().parameter("sigma").orElseThrow(), 0.2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.2})
  void estimatesSigmaWhereMostNeighboursAreEqual(double share) {
    Random random = new Random(5);
    Img<FloatType> dark = Images.filled(p -> random.nextDouble() < share ? 1 : 0, 256, 256);
    assertEquals(
        1,
        CLASSIC.denoise(dark).family().parameter("sigma").orElseThrow()
            / Math.sqrt(share * (1 - share)),
        0.05);
  }

  @Test
  void refusesWhatItCannotUse() {
    assertRefused("lambda=NaN", () -> CLASSIC.withLambda(Double.NaN));
    assertRefused("sigma=0", () -> Family.gaussian(0));
    assertRefused("hmax=1 ", () -> CLASSIC.withHmax(1));
    assertRefused("hmax=100000", () -> CLASSIC.withHmax(1e5).denoise(edge));
    assertRefused("spacing=1,2,3", () -> CLASSIC.withSpacing(1, 2, 3).denoise(edge));
    assertRefused("axes=[2]", () -> CLASSIC.withAxes(2).denoise(edge));
    assertRefused("tadjust=0.5", () -> CLASSIC.withTadjust(0.5).denoise(edge));
    assertRefused("mask", () -> CLASSIC.withMask(ArrayImgs.bits(3, 3)).denoise(edge));
    assertRefused(
        "holds -2",
        () ->
            CLASSIC.withFamily(Family.poisson()).denoise(ArrayImgs.floats(new float[] {1, -2}, 2)));
    assertRefused(
        "holds 1.5",
        () ->
            CLASSIC
                .withFamily(Family.bernoulli())
                .denoise(ArrayImgs.floats(new float[] {1, 1.5f}, 2)));
  }

  static void assertRefused(String cause, Executable action) {
    String message = assertThrows(BadInputException.class, action).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
