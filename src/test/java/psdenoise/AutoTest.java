package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import psdenoise.family.Family;

class AutoTest {
  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();
  private final Exposure nuclei = Exposure.of(Scene.NUCLEI.image(160, 1), 30, false, 1);

  @Test
  void constantAndTinyImagesComeBackAsTheyAre() {
    for (long[] shape : new long[][] {{1, 1}, {9, 1}, {1, 9}, {2, 2}, {40, 40}, {3, 3, 3}}) {
      for (double level : new double[] {0, 7}) {
        Img<FloatType> image = Images.filled(p -> level, shape);
        assertArrayEquals(Images.flat(image), Images.flat(AUTO.denoise(image).estimate()));
        assertTrue(
            Images.stream(AUTO.denoise(Images.noisyEdge(1, shape)).estimate())
                .allMatch(Double::isFinite));
      }
    }
    assertTrue(
        Images.stream(AUTO.denoise(Images.filled(p -> Double.NaN, 20, 20)).estimate())
            .allMatch(Double::isNaN));
  }

  @Test
  void anImageWithoutNoiseKeepsItsValues() {
    Img<FloatType> ramp = Images.filled(p -> 3 * p[0] + p[1], 64, 64);
    assertArrayEquals(Images.flat(ramp), Images.flat(AUTO.denoise(ramp).estimate()), 0.01f);
    Img<FloatType> shapes = Scene.SHAPES.image(128, 1);
    assertArrayEquals(Images.flat(shapes), Images.flat(AUTO.denoise(shapes).estimate()), 0.02f);
  }

  @ParameterizedTest
  @CsvSource({"32768,1", "0,1e-12", "0,1e12", "-500,1"})
  void commutesWithOffsetAndScale(double offset, double scale) {
    RandomAccessibleInterval<FloatType> moved =
        AUTO.denoise(Images.map(nuclei.noisy(), y -> (y + offset) * scale)).estimate();
    assertEquals(
        0,
        Math.sqrt(
            Images.meanSquaredError(
                AUTO.denoise(nuclei.noisy()).estimate(),
                Images.map(moved, y -> y / scale - offset))),
        0.03);
  }

  @Test
  void ignoresTheThreadCount() {
    assertArrayEquals(
        Images.flat(AUTO.withThreads(1).denoise(nuclei.noisy()).estimate()),
        Images.flat(AUTO.withThreads(5).denoise(nuclei.noisy()).estimate()));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void nanAndInfinityStayWhereTheyAre(Method method) {
    float[] values = Images.flat(nuclei.noisy());
    for (int i = 0; i < values.length; i++) {
      values[i] =
          i % 160 < 20 && i < 8000
              ? Float.NaN
              : i % 97 == 0
                  ? Float.POSITIVE_INFINITY
                  : i % 101 == 0 ? Float.NEGATIVE_INFINITY : values[i];
    }
    float[] result =
        Images.flat(AUTO.withMethod(method).denoise(ArrayImgs.floats(values, 160, 160)).estimate());
    float[] truth = Images.flat(nuclei.truth());
    SummaryStatistics errors = new SummaryStatistics();
    for (int i = 0; i < values.length; i++) {
      if (Float.isFinite(values[i])) {
        errors.addValue(result[i] - truth[i]);
      } else {
        assertEquals(values[i], result[i]);
      }
    }
    assertTrue(
        errors.getQuadraticMean()
            < 0.7 * Math.sqrt(Images.meanSquaredError(nuclei.noisy(), nuclei.truth())));
  }

  @Test
  void saturatedAreasStaySaturatedAndHotPixelsDoNotSpread() {
    Img<FloatType> image =
        Images.filled(
            p ->
                p[0] < 40
                    ? 4095
                    : p[0] == 100 && p[1] == 100 ? 3000 : nuclei.noisy().getAt(p[0], p[1], 0).get(),
            160,
            160);
    RandomAccessibleInterval<FloatType> result = AUTO.denoise(image).estimate();
    Views.interval(result, Intervals.createMinMax(0, 0, 39, 159))
        .forEach(value -> assertEquals(4095, value.get(), 4095 * 0.002));
    for (long[] beside : new long[][] {{101, 100, 0}, {100, 98, 0}, {41, 80, 0}}) {
      assertEquals(
          nuclei.truth().getAt(beside).get(), result.getAt(beside[0], beside[1]).get(), 12);
    }
  }

  @Test
  void pixelsStopSoonerOnStructureThanOnFlatGround() {
    Img<FloatType> scene =
        Images.filled(
            p -> p[0] < 128 ? 0 : 3 * Math.sin(p[0] / 2.0) * Math.sin(p[1] / 2.0), 384, 128);
    Result result = AUTO.denoise(Exposure.gaussian(scene, 1, 1).noisy());
    assertTrue(
        result.bandwidthMap().getAt(10, 64).get() > 3 * result.bandwidthMap().getAt(350, 64).get());
    assertTrue(
        result.weightSum().getAt(10, 64).get() > 10 * result.weightSum().getAt(350, 64).get());
  }

  @Test
  void everyOptionThatIsGivenActs() {
    double removed = removed(AUTO);
    for (PropagationSeparation weaker :
        List.of(
            AUTO.withStrength(0.5),
            AUTO.withHmax(1.2).withWiener(false),
            AUTO.withLambda(0.2),
            AUTO.withLadjust(0.1),
            AUTO.withFamily(Family.gaussian(2)),
            AUTO.withFamily(Family.camera(0.3, 100, 1)))) {
      assertTrue(removed(weaker) < 0.95 * removed, weaker.denoise(nuclei.noisy()).description());
    }
    assertTrue(removed(AUTO.withStrength(2)) > 1.02 * removed);
    assertNotEquals(removed, removed(AUTO.withPatch(1)));
    assertNotEquals(removed, removed(AUTO.withWiener(false)));
    double[] bandwidths = AUTO.withHmax(9).denoise(nuclei.noisy()).bandwidths();
    assertEquals(9, bandwidths[bandwidths.length - 1], 1e-9);
  }

  @Test
  void everyOptionThatCannotActIsRefused() {
    ClassicTest.assertRefused("memory=triangle", () -> AUTO.withMemory(Memory.TRIANGLE).validate());
    ClassicTest.assertRefused("maxni", () -> AUTO.withMaxni(true).validate());
    ClassicTest.assertRefused("eta0=0.5", () -> AUTO.withEta0(0.5).validate());
    ClassicTest.assertRefused(
        "family=exponential", () -> AUTO.withFamily(Family.exponential()).validate());
    ClassicTest.assertRefused(
        "strength=2", () -> AUTO.withMethod(Method.CLASSIC).withStrength(2).validate());
    ClassicTest.assertRefused(
        "wiener=true", () -> AUTO.withMethod(Method.CLASSIC).withWiener(true).validate());
  }

  private double removed(PropagationSeparation smoother) {
    return Images.meanSquaredError(smoother.denoise(nuclei.noisy()).estimate(), nuclei.noisy());
  }
}
