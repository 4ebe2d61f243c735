package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.logic.BoolType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.ConstantUtils;
import net.imglib2.util.Intervals;
import net.imglib2.util.Util;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.check.BadInputException;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.FloatImages;
import psdenoise.engine.volume.ValueStatistics;
import psdenoise.family.Family;
import psdenoise.noise.NoiseModel;
import psdenoise.run.Facades;

/** A plan is made once, can be sent elsewhere, and gives a block what a whole run gives it. */
class PlanTest {
  private static final Img<FloatType> IMAGE =
      Images.map(Exposure.of(Scene.NUCLEI.image(320, 1), 30, true, 1).noisy(), y -> y + 5000);

  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();

  /** It starts at no multiple of a filter's cells. */
  private static final Interval CORE = Intervals.createMinMax(139, 101, 0, 200, 190, 0);

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "lognormal", "camera", "poisson"})
  void aClassicBlockWithItsFullMarginIsExact(String family)
      throws IOException, ClassNotFoundException {
    PropagationSeparation classic =
        PropagationSeparation.of(
                switch (family) {
                  case "gaussian" -> Family.gaussian();
                  case "lognormal" -> Family.lognormal();
                  case "camera" -> Family.camera();
                  default -> Family.poisson();
                })
            .withMethod(Method.CLASSIC)
            .withHmax(4);
    float[] whole = Images.flat(inWholeRun(classic));
    ValueStatistics ofWhole;
    try (Workers workers = new Workers(1, () -> false)) {
      ofWhole = ValueStatistics.of(Images.source(IMAGE), IMAGE, workers);
    }
    Plan surveyed =
        Facades.withResources(
            sent(classic.plan(IMAGE)), request -> request.surveyed = Map.of(0L, ofWhole));
    // The steps together reach up to 24 pixels, and the plan's margin covers only the 10 that
    // matter.
    Result padded = surveyed.apply(IMAGE, FloatImages.over(Intervals.expand(CORE, 14, 14, 0)));
    assertArrayEquals(whole, Images.flat(Views.interval(padded.estimate(), CORE)));
    // Without the survey the region has working units of its own, and so rounds differently.
    assertArrayEquals(whole, Images.flat(inBlock(classic)), 4 * Math.ulp(whole[0]));
  }

  @Test
  void anAutomaticBlockIsWithinAHundredthOfSigma() throws IOException, ClassNotFoundException {
    double sigma = Math.sqrt(AUTO.estimateNoise(IMAGE).variance(Images.mean(IMAGE)));
    assertEquals(
        0, Math.sqrt(Images.meanSquaredError(inWholeRun(AUTO), inBlock(AUTO))), 0.01 * sigma);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPixelIsReadOnceForItsRangeAndOnceForTheWork(boolean limitedDomain) {
    AtomicLong reads = new AtomicLong();
    RandomAccessibleInterval<FloatType> counted =
        Views.interval(
            new FunctionRandomAccessible<>(
                3, (position, value) -> value.set(reads.incrementAndGet() % 7), FloatType::new),
            new FinalInterval(30, 20, 5));
    PropagationSeparation.of(limitedDomain ? Family.poisson() : Family.gaussian(1))
        .withMethod(Method.CLASSIC)
        .withAxes(0, 1)
        .withHmax(2)
        .denoise(counted);
    assertEquals(2 * Intervals.numElements(counted), reads.get());
  }

  @Test
  void aRegionOfPhotonCountsReadsOnlyItsSurroundings() {
    AtomicLong outside = new AtomicLong();
    Plan plan =
        PropagationSeparation.of(Family.poisson())
            .withMethod(Method.CLASSIC)
            .withHmax(4)
            .plan(IMAGE);
    Interval around = Intervals.expand(CORE, Util.int2long(plan.margin()));
    RandomAccessibleInterval<FloatType> watched =
        Views.interval(
            new FunctionRandomAccessible<>(
                3,
                (position, value) ->
                    outside.addAndGet(Intervals.contains(around, position) ? 0 : 1),
                FloatType::new),
            IMAGE);
    plan.apply(watched, FloatImages.over(CORE));
    assertEquals(0, outside.get());
  }

  @Test
  void theFittedNoiseCanBePassedBack() {
    Result direct = AUTO.denoise(IMAGE);
    Result inParts =
        AUTO.withNoise(AUTO.estimateNoise(IMAGE)).plan(IMAGE).apply(IMAGE, FloatImages.over(IMAGE));
    assertArrayEquals(Images.flat(direct.estimate()), Images.flat(inParts.estimate()));
    assertEquals(direct.description(), inParts.description());
    assertEquals(direct.summary(), inParts.summary());
  }

  /** The engine would turn so narrow an image over, and must not turn the correlation with it. */
  @Test
  void aModelAndAPlanCarryOverToAnImageOfAnotherShape() {
    RandomAccessibleInterval<FloatType> narrow =
        Views.interval(IMAGE, Intervals.createMinSize(100, 0, 0, 40, 320, 1));
    Plan plan = AUTO.plan(IMAGE);
    Result whole = plan.apply(IMAGE, FloatImages.over(IMAGE));
    NoiseModel noise = whole.noise().orElseThrow();
    Result planned = plan.apply(narrow, FloatImages.over(narrow));
    assertEquals(plan.description(), planned.description());
    double removed = Images.meanSquaredError(Views.interval(whole.estimate(), narrow), narrow);
    for (Result other : List.of(planned, AUTO.withNoise(noise).denoise(narrow))) {
      assertSame(noise, other.noise().orElseThrow());
      assertTrue(
          Images.meanSquaredError(Views.interval(whole.estimate(), narrow), other.estimate())
              < 0.05 * removed);
    }
  }

  @Test
  void theClassicMethodTakesAModelAsItsFamily() {
    NoiseModel noise = PropagationSeparation.of(Family.gaussian()).estimateNoise(IMAGE);
    PropagationSeparation classic = AUTO.withMethod(Method.CLASSIC).withHmax(3);
    assertArrayEquals(
        Images.flat(classic.withFamily(noise.family()).denoise(IMAGE).estimate()),
        Images.flat(classic.withNoise(noise).denoise(IMAGE).estimate()));
  }

  @Test
  void cellsAreComputedOnceWhenLookedAtAndFromAnyThread() {
    AtomicLong finished = new AtomicLong();
    RandomAccessibleInterval<FloatType> moved = Views.translate(IMAGE, -70, 1000, 0);
    PropagationSeparation classic = AUTO.withMethod(Method.CLASSIC).withHmax(3);
    RandomAccessibleInterval<FloatType> lazy =
        classic
            .withProgress(done -> finished.addAndGet(done == 1 ? 1 : 0))
            .plan(moved)
            .lazily(moved, 100, 128, 1);
    assertEquals(0, finished.get());
    lazy.getAt(0, 1000, 0);
    assertEquals(1, finished.get());
    float[] expected = Images.flat(classic.denoise(moved).estimate());
    IntStream.range(0, 4)
        .parallel()
        .forEach(viewer -> assertArrayEquals(expected, Images.flat(lazy), 0.01f));
    assertEquals(4 * 3, finished.get());
  }

  @Test
  void aSignalAndASeriesAreCutWithoutSeams() {
    Img<FloatType> signal =
        Exposure.gaussian(
                Images.filled(p -> 3 * Math.sin(p[0] / 900.0) + p[0] / 7000 % 2, 80000), 1, 1)
            .noisy();
    assertCutsWell(AUTO.plan(signal), signal, 1, 8000);
    Exposure movie = Movie.drifting(20, 0.7, Movie::fadingLight, 1);
    Plan plan = AUTO.withSeriesAxis(2).plan(movie.noisy());
    assertEquals(15, plan.margin()[2]);
    assertCutsWell(
        plan,
        movie.noisy(),
        Math.sqrt(Images.meanSquaredError(movie.noisy(), movie.truth())),
        64,
        96,
        7);
  }

  @Test
  void whatDoesNotFitIsRefusedWithItsCause() {
    Plan plan = AUTO.plan(IMAGE);
    NoiseModel noise = AUTO.estimateNoise(IMAGE);
    Img<FloatType> stack = Images.noisyEdge(1, 40, 40, 5);
    Img<FloatType> plane = Images.noisyEdge(1, 40, 40);
    RandomAccessibleInterval<FloatType> core = FloatImages.over(CORE);
    assertRefused(
        "not part of the image", () -> plan.apply(IMAGE, Views.translate(core, 200, 0, 0)));
    assertRefused("2 axes and the plan 3", () -> plan.apply(plane, FloatImages.over(plane)));
    assertRefused(
        "the plan is for the axes [0, 1]", () -> plan.apply(stack, FloatImages.over(stack)));
    assertRefused("the noise model is for", () -> AUTO.withNoise(noise).plan(stack));
    assertRefused(
        "contradicts", () -> AUTO.withNoise(noise).withCorrelatedNoise(false).plan(IMAGE));
    assertRefused("targets are missing", () -> plan.apply(IMAGE, Map.of()));
    assertRefused(
        "differ in extent",
        () ->
            plan.apply(
                IMAGE, Map.of(Output.ESTIMATE, core, Output.RESIDUAL, FloatImages.over(IMAGE))));
    assertRefused("cell size", () -> plan.lazily(IMAGE, 64, 64));
    assertRefused(
        "one plan", () -> Plan.applyJointly(List.of(plan), List.of(IMAGE, IMAGE), List.of()));
    Plan masked =
        AUTO.withMask(ConstantUtils.constantRandomAccessible(new BoolType(true), 3)).plan(IMAGE);
    assertTrue(
        assertThrows(NotSerializableException.class, () -> sent(masked))
            .getMessage()
            .contains("mask"));
  }

  /** The offset of a line is found from all of it, however short the lines of the plan's image. */
  @Test
  void stripesOfALargerImageAreRemovedWithoutSeams() {
    Img<FloatType> image =
        Exposure.gaussian(Images.filled(p -> Math.sin(p[1] * p[1]), 640, 64), 1, 1).noisy();
    Plan plan =
        AUTO.withStripes(Stripes.ROWS).plan(Views.interval(image, new FinalInterval(64, 64)));
    assertCutsWell(plan, image, 1, 160, 64);
  }

  @Test
  void anyOfTheJointPlansCancelsTheRun() {
    AtomicBoolean cancelled = new AtomicBoolean();
    Img<FloatType> image = Images.noisyEdge(1, 40, 40);
    List<Plan> plans = List.of(AUTO.plan(image), AUTO.withCancellation(cancelled::get).plan(image));
    cancelled.set(true);
    assertThrows(
        CancellationException.class,
        () ->
            Plan.applyJointly(
                plans,
                List.of(image, image),
                List.of(
                    Map.of(Output.ESTIMATE, FloatImages.over(image)),
                    Map.of(Output.ESTIMATE, FloatImages.over(image)))));
  }

  @Test
  void whatIsTooLargeIsRefusedWithItsCause() {
    PropagationSeparation classic =
        PropagationSeparation.of(Family.gaussian(1)).withMethod(Method.CLASSIC);
    RandomAccessibleInterval<FloatType> vast = zeros(2_000_000_000, 2_000_000_000);
    assertRefused("The result needs", () -> classic.denoise(vast));
    assertRefused("smaller cells", () -> classic.plan(vast).lazily(vast, 100_000, 100_000));
    assertRefused("too long", () -> classic.denoise(zeros(5_000_000_000L), new FinalInterval(5)));
  }

  private static RandomAccessibleInterval<FloatType> zeros(long... shape) {
    return ConstantUtils.constantRandomAccessibleInterval(
        new FloatType(), new FinalInterval(shape));
  }

  private static void assertRefused(String cause, Executable call) {
    String message = assertThrows(BadInputException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static void assertCutsWell(Plan plan, Img<FloatType> image, double sigma, int... cell) {
    Result whole = plan.apply(image, FloatImages.over(image));
    assertEquals(
        0,
        Math.sqrt(Images.meanSquaredError(whole.estimate(), plan.lazily(image, cell))),
        0.01 * sigma);
  }

  private static RandomAccessibleInterval<FloatType> inWholeRun(PropagationSeparation smoother) {
    return Views.interval(smoother.denoise(IMAGE).estimate(), CORE);
  }

  private static RandomAccessibleInterval<FloatType> inBlock(PropagationSeparation smoother)
      throws IOException, ClassNotFoundException {
    return sent(smoother.plan(IMAGE)).apply(IMAGE, FloatImages.over(CORE)).estimate();
  }

  private static Plan sent(Plan plan) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(plan);
    }
    assertTrue(
        bytes.size() < 10_000, "A plan holds no pixels, but took " + bytes.size() + " bytes.");
    return (Plan) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
