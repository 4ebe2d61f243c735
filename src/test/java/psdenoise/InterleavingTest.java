package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.series.Interleaving;
import psdenoise.series.Neighbours;

/** Series whose planes take turns, and ordinary ones that must not be taken for such. */
@Tag("slow")
class InterleavingTest {
  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();
  private static final PropagationSeparation WITH_TIME = AUTO.withSeriesAxis(2);
  private static final PropagationSeparation QUICK = WITH_TIME.withHmax(4);

  @Test
  void everyPeriodOfDepthsIsFound() {
    for (int period = 2; period <= 15; period++) {
      int planes = 2 * period + 30 / period;
      assertEquals(period, periodOf(Interleaved.depths(period, planes, 64, period).noisy()));
    }
  }

  @ParameterizedTest
  @CsvSource({"3,1,3,0", "5,1,5,0", "3,3,9,0", "5,3,15,0", "3,1,12,3", "3,3,18,9", "5,3,60,15"})
  void fringesGiveTheirPeriodOrZeroIfTheyNeverRepeat(
      int phases, int angles, int planes, int period) {
    assertEquals(
        period, periodOf(Interleaved.fringes(phases, angles, planes, 48, 10, planes).noisy()));
  }

  @Test
  void aPeriodShowsDespiteGapsBleachingAnEmptyFieldOrAFourthAxis() {
    Img<FloatType> stack = Interleaved.depths(3, 12, 64, 1).noisy();
    Random random = new Random(1);
    assertEquals(3, periodOf(Images.map(stack, v -> random.nextDouble() < 0.3 ? Double.NaN : v)));
    assertEquals(
        3,
        periodOf(
            Images.filled(p -> Movie.fadingLight((int) p[2]) * stack.getAt(p).get(), 64, 64, 12)));
    assertEquals(
        3,
        periodOf(
            Images.filled(
                p ->
                    p[0] < 64 && p[1] < 64 ? stack.getAt(p).get() : 102 + 3 * random.nextGaussian(),
                384,
                384,
                12)));
    assertEquals(
        3,
        periodOf(
            Images.filled(p -> stack.getAt(p[0], p[1] + 32 * p[2], p[3]).get(), 64, 32, 2, 12)));
  }

  @Test
  void ordinaryMoviesAndStacksHaveNoPeriod() {
    for (double speed : new double[] {0, 0.3, 3}) {
      assertOrdinary("drift " + speed, Movie.drifting(10, speed, Movie::fadingLight, 1).noisy());
    }
    assertOrdinary("flicker", Movie.drifting(10, 0, frame -> frame % 2 == 0 ? 10 : 4, 1).noisy());
    for (Events.Kind kind : Events.Kind.values()) {
      assertOrdinary(kind.name(), new Events(kind, 10, 1).movie.noisy());
    }
    Exposure still = Movie.still(8, 1);
    for (String fault : List.of("row offsets", "afterglow", "scan lag", "vignetting")) {
      assertOrdinary(fault, Movie.with(fault, still).noisy());
    }
    for (Scene scene : List.of(Scene.FILAMENTS, Scene.NUCLEI)) {
      assertOrdinary(scene.name(), Exposure.of(scene.image(48, 20), 100, true, 1).noisy());
    }
    Img<FloatType> cells = Scene.NUCLEI.image(64, 1);
    Img<FloatType> beating =
        Images.filled(
            p ->
                cells.getAt(p[0], p[1], 0).get()
                    * (1 + 0.5 * Math.sin(Math.PI * p[2] / 5 + p[0] / 9.0)),
            64,
            64,
            30);
    assertOrdinary("a smooth rhythm", Exposure.of(beating, 30, false, 1).noisy());
  }

  @Test
  void theSharedMoviesAndStacksHaveNoPeriod() throws IOException {
    for (ScoredImage movie : ScoredImage.in(Images.shared("series"), "peers.tsv")) {
      assertEquals(1, periodOf(movie.noisy()), movie.name());
    }
  }

  @ParameterizedTest
  @CsvSource({"2,10,64", "7,15,56"})
  void depthsBeatABlurAndHaveNoGhosts(int period, int planes, int side) {
    Exposure stack = Interleaved.depths(period, planes, side, 5);
    Result result = WITH_TIME.denoise(stack.noisy());
    ScoredImage scored =
        new ScoredImage("", stack.noisy(), stack.truth(), new int[] {0, 1}, Map.of());
    assertTrue(scored.score(result.estimate()) > scored.bestBlurScore() + 2);
    assertEquals(0, Interleaved.ghosts(stack, result.estimate()), 0.05);
    assertSays(result.notes(), "a period of " + period + ",");
    assertSays(result.processing(), "a multiple of " + period + " planes");
  }

  @Test
  void planesThatNeverAgreeAreDenoisedAlone() {
    Exposure stack = Interleaved.fringes(3, 3, 9, 64, 10, 2);
    Result result = QUICK.denoise(stack.noisy());
    assertArrayEquals(
        Images.flat(AUTO.withHmax(4).withAxes(0, 1).denoise(stack.noisy()).estimate()),
        Images.flat(result.estimate()),
        1e-3f);
    assertTrue(Interleaved.fringesKept(stack, result.estimate()) > 0.8);
    assertSays(result.notes(), "each was denoised alone");
    assertSays(result.processing(), "denoised alone");
    assertEquals(0, QUICK.plan(stack.noisy()).margin()[2]);
  }

  @Test
  void theSharedStacksBeatTheirBlurAndKeepTheirPlanesApart() throws IOException {
    List<ScoredImage> stacks =
        ScoredImage.in(Images.shared("harms"), "cases.tsv").stream()
            .filter(image -> List.of("planes_interleaved", "sim_raw").contains(image.name()))
            .toList();
    assertEquals(2, stacks.size());
    for (ScoredImage stack : stacks) {
      RandomAccessibleInterval<FloatType> estimate = WITH_TIME.denoise(stack.noisy()).estimate();
      Exposure exposure = new Exposure(stack.truth(), stack.noisy());
      assertTrue(stack.score(estimate) >= stack.peers().get("blur_tuned"), stack.name());
      if (stack.name().equals("sim_raw")) {
        assertTrue(Interleaved.fringesKept(exposure, estimate) > 0.5);
      } else {
        assertEquals(0, Interleaved.ghosts(exposure, estimate), 0.05);
      }
    }
  }

  @Test
  void weightsLieOnlyInThePlanesOfOneTurn() {
    Img<FloatType> stack = Interleaved.depths(3, 12, 64, 1).noisy();
    long[] position = {30, 30, 4};
    RandomAccessibleInterval<FloatType> weights =
        QUICK.weights(stack, position).at(WeightSchemes.Kind.PRODUCT, position);
    for (int plane = 0; plane < 12; plane++) {
      assertEquals(
          plane % 3 == 1, Images.mean(Views.hyperSlice(weights, 2, plane)) > 0, "plane " + plane);
    }
  }

  @Test
  void theStandardErrorIsThatOfOneTurnAlone() {
    Img<FloatType> stack = Interleaved.depths(2, 8, 64, 1).noisy();
    PropagationSeparation uncertain = QUICK.withUncertainty(true);
    Interval first = Intervals.createMinSize(0, 0, 0, 64, 64, 1);
    Result among = uncertain.denoise(stack, first);
    Result alone = uncertain.denoise(Views.subsample(stack, 1, 1, 2), first);
    assertEquals(1, Images.mean(among.uncertainty()) / Images.mean(alone.uncertainty()), 0.1);
  }

  @Test
  void aPlaneNeedsItsMarginAndNoMoreAndALongSeriesIsReadAFewTimes() {
    Img<FloatType> stack = Interleaved.depths(2, 70, 48, 1).noisy();
    Plan plan = WITH_TIME.withHmax(2).withWiener(false).plan(stack);
    assertEquals(30, plan.margin()[2]);
    AtomicLong reads = new AtomicLong();
    RandomAccessibleInterval<FloatType> counted =
        Converters.convert(
            (RandomAccessibleInterval<FloatType>) stack,
            (in, out) -> {
              reads.incrementAndGet();
              out.set(in);
            },
            new FloatType());
    Img<FloatType> whole = ArrayImgs.floats(stack.dimensionsAsLongArray());
    plan.apply(counted, whole);
    assertTrue(reads.get() < 5 * stack.size(), reads.get() / stack.size() + " times");
    Interval plane = Intervals.createMinSize(0, 0, 35, 48, 48, 1);
    for (int margin : new int[] {30, 29}) {
      Img<FloatType> part = ArrayImgs.floats(stack.dimensionsAsLongArray());
      plan.apply(
          Views.interval(stack, Intervals.expand(plane, margin, 2)), Views.interval(part, plane));
      double difference =
          Images.meanSquaredError(Views.interval(part, plane), Views.interval(whole, plane));
      assertEquals(margin == 30, difference < 1e-6, "off by " + difference);
    }
  }

  private static void assertSays(List<String> sentences, String words) {
    assertTrue(sentences.stream().anyMatch(text -> text.contains(words)), sentences.toString());
  }

  /** Its first four planes are tried too, as short series are judged on little. */
  private static void assertOrdinary(String name, Img<FloatType> series) {
    assertEquals(1, periodOf(series), name);
    long[] last = {series.max(0), series.max(1), 3};
    assertEquals(1, periodOf(Views.interval(series, new long[3], last)), name + ", cut short");
  }

  /** The period along the last axis; 0 if no planes are joined. */
  private static int periodOf(RandomAccessibleInterval<FloatType> series) {
    AxisMapping mapping =
        new AxisMapping(
            series, Optional.empty(), Optional.empty(), OptionalInt.of(series.numDimensions() - 1));
    try (Workers workers = new Workers(1, () -> false)) {
      PixelSource source = new PixelSource(series, Optional.empty(), mapping);
      return Interleaving.in(source, new int[] {0, 1}, workers).reach() / Neighbours.REACH;
    }
  }
}
