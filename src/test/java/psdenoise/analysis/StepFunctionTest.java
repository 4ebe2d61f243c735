package psdenoise.analysis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import psdenoise.Exposure;
import psdenoise.Images;
import psdenoise.Method;
import psdenoise.PropagationSeparation;
import psdenoise.Result;
import psdenoise.Scene;
import psdenoise.family.Family;

class StepFunctionTest {
  private static final PropagationSeparation CLASSIC =
      PropagationSeparation.of(Family.gaussian(1)).withMethod(Method.CLASSIC);

  @ParameterizedTest
  @CsvSource({
    "SMOOTH,true,30",
    "SMOOTH,true,2000",
    "LOG,true,2000",
    "STEPS,true,120",
    "SMOOTH,false,200",
    "INDICATOR,false,5000"
  })
  void groupsShareTheirSupportAndObeyTheLemma(
      TestFunction function, boolean gaussian, double hmax) {
    Family family = gaussian ? Family.gaussian(1) : Family.exponential();
    Result result =
        CLASSIC
            .withFamily(family)
            .withHmax(hmax)
            .withMaxni(true)
            .denoise(Study.of(function, family).observations(0));
    StepFunction steps = StepFunction.of(result, StepFunction.Rule.PAPER);
    float[] estimate = Images.flat(result.estimate());
    float[] weightSum = Images.flat(result.weightSum());
    float[] level = Images.flat(steps.image());
    float[] label = Images.flat(steps.labels());
    Map<BitSet, Float> labelOfSupport = new HashMap<>();
    for (int i = 0; i < estimate.length; i++) {
      BitSet support = new BitSet();
      double bound = 0;
      for (int j = 0; j < estimate.length; j++) {
        support.set(
            j, weightSum[i] * family.divergence(estimate[i], estimate[j]) < result.lambda());
        bound = label[j] == label[i] ? Math.max(bound, result.lambda() / weightSum[j]) : bound;
      }
      labelOfSupport.putIfAbsent(support, label[i]);
      assertEquals(labelOfSupport.get(support), label[i]);
      assertTrue(family.divergence(level[i], estimate[i]) <= bound);
    }
    assertEquals(labelOfSupport.size(), steps.count());
  }

  @Test
  void equalLevelsFarApartAreOneGroupOnlyByThePapersRule() {
    Result result =
        CLASSIC
            .withHmax(4)
            .denoise(
                Images.filled(
                    p -> p[0] == 0 && p[1] == 0 ? Double.NaN : p[0] / 10 == 1 ? 50 : 0, 30, 8));
    assertEquals(2, StepFunction.of(result, StepFunction.Rule.PAPER).count());
    StepFunction regions = StepFunction.of(result, StepFunction.Rule.CONNECTED);
    assertArrayEquals(
        new long[] {79, 80, 80},
        IntStream.rangeClosed(1, regions.count()).mapToLong(regions::size).toArray());
    assertEquals(50, regions.mean(2), 1e-4);
    assertEquals(0, regions.labels().getAt(0, 0).get());
    assertEquals(Float.NaN, regions.image().getAt(0, 0).get());
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void findsTheRegionsOfANoisyImage(Method method) {
    Result result =
        CLASSIC
            .withMethod(method)
            .withFamily(Family.gaussian())
            .beforeWiener()
            .denoise(Exposure.gaussian(Scene.SHAPES.image(128, 1), 0.03, 1).noisy());
    StepFunction regions = StepFunction.of(result, StepFunction.Rule.CONNECTED);
    double[] large =
        IntStream.rangeClosed(1, regions.count())
            .filter(label -> regions.size(label) > 100)
            .mapToDouble(regions::mean)
            .sorted()
            .toArray();
    assertArrayEquals(new double[] {0, 0.25, 0.6, 1}, large, 0.005);
  }
}
