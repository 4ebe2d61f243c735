package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.LongStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import psdenoise.family.Family;

@PropertyDefaults(tries = 25)
class ClassicPropertyTest {
  private static final PropagationSeparation UNIT =
      PropagationSeparation.of(Family.gaussian(1)).withMethod(Method.CLASSIC).withHmax(3.5);

  @Provide
  Arbitrary<Img<FloatType>> images() {
    return Arbitraries.longs()
        .between(2, 13)
        .array(long[].class)
        .ofMinSize(2)
        .ofMaxSize(3)
        .flatMap(shape -> Arbitraries.longs().map(seed -> Images.noisyEdge(seed, shape)));
  }

  @Property(seed = "1")
  void commutesWithShiftAndScale(
      @ForAll("images") Img<FloatType> image,
      @ForAll @DoubleRange(min = -100, max = 100) double shift,
      @ForAll @IntRange(min = -12, max = 12) int exponent) {
    double scale = Math.pow(10, exponent);
    PropagationSeparation estimating = UNIT.withFamily(Family.gaussian());
    Result moved = estimating.denoise(Images.map(image, y -> (y + shift) * scale));
    assertArrayEquals(
        Images.flat(estimating.denoise(image).estimate()),
        Images.flat(Images.map(moved.estimate(), y -> y / scale - shift)),
        2e-3f);
  }

  @Property(seed = "2")
  void commutesWithAxisPermutation(
      @ForAll("images") Img<FloatType> image, @ForAll @IntRange(max = 1) int patch) {
    int last = image.numDimensions() - 1;
    double[] spacing = last == 1 ? new double[] {1, 2} : new double[] {1, 1.3, 2};
    double[] swapped = last == 1 ? new double[] {2, 1} : new double[] {2, 1.3, 1};
    Result direct = UNIT.withPatch(patch).withSpacing(spacing).denoise(image);
    Result permuted =
        UNIT.withPatch(patch).withSpacing(swapped).denoise(Views.permute(image, 0, last));
    assertArrayEquals(
        Images.flat(direct.estimate()),
        Images.flat(Views.permute(permuted.estimate(), 0, last)),
        1e-3f);
  }

  @Property(seed = "3")
  void keepsTheOrigin(@ForAll("images") Img<FloatType> image, @ForAll int origin) {
    RandomAccessibleInterval<FloatType> moved =
        Views.translate(
            image,
            LongStream.range(0, image.numDimensions()).map(axis -> origin + 7 * axis).toArray());
    PropagationSeparation estimating = UNIT.withFamily(Family.gaussian()).withAxes(0, 1);
    Result result = estimating.denoise(moved);
    assertTrue(Intervals.equals((Interval) moved, result.estimate()));
    assertTrue(Intervals.equals((Interval) moved, result.weightSum()));
    assertArrayEquals(
        Images.flat(estimating.denoise(image).estimate()), Images.flat(result.estimate()));
  }

  @Property(seed = "4")
  void hugeLambdaGivesTheKernelMean(
      @ForAll("images") Img<FloatType> image, @ForAll boolean infinite) {
    Result result = UNIT.withLambda(infinite ? Double.POSITIVE_INFINITY : 1e12).denoise(image);
    int[] shape = Intervals.dimensionsAsIntArray(image);
    PlainSmoother kernelMean = new PlainSmoother(shape, new double[] {1, 1, 1}, (a, b) -> 0, 1, 0);
    kernelMean.smooth(
        Images.stream(image).toArray(),
        new double[] {result.bandwidths()[result.bandwidths().length - 1]},
        0);
    assertArrayEquals(kernelMean.estimate, Images.stream(result.estimate()).toArray(), 1e-4);
  }

  @Property(seed = "5", tries = 6)
  void ignoresTheThreadCount(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 7) int threads,
      @ForAll @IntRange(max = 1) int patch) {
    Img<FloatType> image = Images.noisyEdge(seed, 190, 170);
    assertArrayEquals(
        Images.flat(UNIT.withPatch(patch).withThreads(1).denoise(image).estimate()),
        Images.flat(UNIT.withPatch(patch).withThreads(threads).denoise(image).estimate()));
  }
}
