package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import psdenoise.family.Family;

class WeightSchemesTest {
  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();
  private static final PropagationSeparation CLASSIC = AUTO.withMethod(Method.CLASSIC).withHmax(6);

  static Stream<Arguments> runs() {
    return Stream.of(
        Arguments.of(CLASSIC, new long[] {40, 30}),
        Arguments.of(CLASSIC.withPatch(1).withSpacing(1, 1, 2), new long[] {16, 14, 8}),
        Arguments.of(
            CLASSIC.withMemory(Memory.TRIANGLE).withTadjust(0.02).withEta0(0.1),
            new long[] {40, 30}),
        Arguments.of(CLASSIC.withFamily(Family.gamma(50)), new long[] {5, 90}),
        Arguments.of(CLASSIC.withAxes(0, 1), new long[] {20, 20, 3}),
        Arguments.of(AUTO, new long[] {70, 60}),
        Arguments.of(AUTO, new long[] {24, 20, 12}),
        Arguments.of(AUTO, new long[] {600}));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void theWeightsRebuildTheEstimate(PropagationSeparation smoother, long[] shape) {
    Img<FloatType> image = Images.map(Images.noisyEdge(1, shape), y -> y + 10);
    image.firstElement().set(Float.NaN);
    RandomAccessibleInterval<FloatType> estimate =
        smoother.beforeWiener().denoise(image).estimate();
    Random random = new Random(2);
    for (int trial = 0; trial < 4; trial++) {
      long[] point = Arrays.stream(shape).map(length -> 1 + random.nextLong(length - 1)).toArray();
      WeightSchemes schemes = smoother.weights(image, point);
      RandomAccessibleInterval<FloatType> product = schemes.at(WeightSchemes.Kind.PRODUCT, point);
      assertEquals(estimate.getAt(point).get(), weightedMean(image, product), 1e-3);
      float[] location = Images.flat(schemes.at(WeightSchemes.Kind.LOCATION, point));
      float[] adaptation = Images.flat(schemes.at(WeightSchemes.Kind.ADAPTATION, point));
      assertArrayEquals(
          Images.stream(product).toArray(),
          IntStream.range(0, location.length)
              .mapToDouble(i -> location[i] * adaptation[i])
              .toArray(),
          1e-4);
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void anEarlierStepHasItsOwnWeights(Method method) {
    Img<FloatType> image = Images.noisyEdge(1, 40, 30);
    List<Step> steps = new ArrayList<>();
    AUTO.withMethod(method).withObserver(steps::add).denoise(image);
    long[] point = {18, 16};
    for (int step : new int[] {0, 3}) {
      assertEquals(
          steps.get(step).estimate().getAt(point).get(),
          weightedMean(
              image,
              AUTO.withMethod(method)
                  .weights(image, point, step)
                  .at(WeightSchemes.Kind.PRODUCT, point)),
          1e-4);
    }
    ClassicTest.assertRefused("step=100", () -> AUTO.withMethod(method).weights(image, point, 99));
  }

  @Test
  void theClassicBandwidthMapIsTheLastBandwidthWhereverASampleTookPart() {
    Img<FloatType> image = Images.filled(p -> p[0] == 0 ? Double.NaN : p[1], 9, 8);
    Result result = CLASSIC.denoise(image);
    double last = result.bandwidths()[result.bandwidths().length - 1];
    float[] expected = Images.flat(Images.filled(p -> p[0] == 0 ? 0 : last, 9, 8));
    assertArrayEquals(expected, Images.flat(result.bandwidthMap()));
    Img<FloatType> target = ArrayImgs.floats(9, 8);
    CLASSIC.denoiseInto(image, Map.of(Output.BANDWIDTH, target));
    assertArrayEquals(expected, Images.flat(target));
  }

  @Test
  void classicMapsAreThePapers() {
    Img<FloatType> image = Images.filled(p -> p[0] < 10 ? 0 : 100, 20, 20);
    WeightSchemes schemes = CLASSIC.withFamily(Family.gaussian(1)).weights(image, new long[2]);
    double h = schemes.step().bandwidth();
    assertEquals(
        1 - 13 / (h * h), schemes.at(WeightSchemes.Kind.LOCATION, 8, 8).getAt(11, 10).get(), 1e-6);
    assertEquals(0, schemes.at(WeightSchemes.Kind.ADAPTATION, 8, 8).getAt(11, 10).get());
    assertEquals(1, schemes.at(WeightSchemes.Kind.ADAPTATION, 8, 8).getAt(0, 19).get());
    assertEquals(
        schemes.step().weightSum().getAt(8, 8).get(),
        Images.stream(schemes.at(WeightSchemes.Kind.PRODUCT, 8, 8)).sum(),
        1e-3);
  }

  private static double weightedMean(
      Img<FloatType> image, RandomAccessibleInterval<FloatType> map) {
    float[] weights = Images.flat(map);
    float[] values = Images.flat(Views.interval(image, map));
    return IntStream.range(0, weights.length)
            .filter(i -> weights[i] != 0)
            .mapToDouble(i -> weights[i] * values[i])
            .sum()
        / Images.stream(weights).sum();
  }
}
