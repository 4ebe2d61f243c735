package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.family.Family;

/** What the automatic method makes of the other frames of a series. */
@Tag("slow")
class SeriesTest {
  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();
  private static final PropagationSeparation WITH_TIME = AUTO.withSeriesAxis(2);
  private static final PropagationSeparation BY_FRAME = AUTO.withAxes(0, 1);

  @Test
  void theSharedMoviesGainFromTimeAndNoneLoses() throws IOException {
    DoubleSummaryStatistics overRelease = new DoubleSummaryStatistics();
    for (ScoredImage movie : ScoredImage.in(Images.shared("series"), "peers.tsv")) {
      double score = movie.score(WITH_TIME.denoise(movie.noisy()).estimate());
      assertTrue(
          score >= movie.score(BY_FRAME.denoise(movie.noisy()).estimate()) - 0.1, movie.name());
      if (movie.peers().containsKey("release_0.1.0_xyt")) {
        overRelease.accept(score - movie.peers().get("release_0.1.0_xyt"));
      }
    }
    assertEquals(7, overRelease.getCount());
    assertTrue(overRelease.getAverage() >= 1, overRelease.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "TRANSIENT,1",
    "TRANSIENT,4",
    "SPIKE,1",
    "SPIKE,4",
    "FLASH,5",
    "MOVING_SPOT,5",
    "MOVING_SPOT,10"
  })
  void eventsKeepTheirHeightAndTheirFrame(Events.Kind kind, double photons) {
    Events events = new Events(kind, photons, 2);
    RandomAccessibleInterval<FloatType> withTime =
        WITH_TIME.denoise(events.movie.noisy()).estimate();
    RandomAccessibleInterval<FloatType> byFrame = BY_FRAME.denoise(events.movie.noisy()).estimate();
    double kept = events.heightKept(withTime) / events.heightKept(byFrame);
    assertTrue(kept >= 0.9, "kept " + kept);
    assertTrue(events.startedEarly(withTime) <= 0.1, "early " + events.startedEarly(withTime));
    assertTrue(events.movie.advantage(withTime, byFrame) > 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 3})
  void driftBleachingAndFlickerKeepMostOfTheGain(double speed) {
    double still = Movie.gainOfTime(Movie.still(20, 2));
    double disturbed = Movie.gainOfTime(Movie.drifting(20, speed, Movie::fadingLight, 2));
    assertTrue(still > 6 && disturbed >= still * 2 / 3, disturbed + " of " + still);
  }

  @Test
  void eachFrameKeepsItsBrightnessAndPosition() {
    Exposure movie = Movie.drifting(12, 1.7, Movie::fadingLight, 3);
    RandomAccessibleInterval<FloatType> estimate = WITH_TIME.denoise(movie.noisy()).estimate();
    for (int frame = 0; frame < 12; frame++) {
      Exposure plane = new Exposure(frame(movie.truth(), frame), frame(movie.noisy(), frame));
      assertEquals(0, plane.lightGained(frame(estimate, frame)), 0.005);
      assertEquals(0, displacement(frame(estimate, frame), plane.truth(), 0), 0.15);
      assertEquals(0, displacement(frame(estimate, frame), plane.truth(), 1), 0.15);
    }
  }

  @Test
  void blankAndDroppedFramesNeitherGiveNorTake() {
    Exposure movie = Movie.drifting(10, 0, frame -> frame == 3 ? 0 : 1, 1);
    Img<FloatType> noisy =
        Images.filled(
            p -> p[2] == 6 ? 0 : movie.noisy().getAt(p).get(),
            movie.noisy().dimensionsAsLongArray());
    RandomAccessibleInterval<FloatType> withTime = WITH_TIME.denoise(noisy).estimate();
    RandomAccessibleInterval<FloatType> byFrame = BY_FRAME.denoise(noisy).estimate();
    assertArrayEquals(Images.flat(frame(noisy, 6)), Images.flat(frame(withTime, 6)));
    assertEquals(
        0, Math.sqrt(Images.meanSquaredError(frame(withTime, 3), frame(movie.truth(), 3))), 0.2);
    for (int frame : new int[] {2, 4, 5, 7}) {
      assertTrue(
          new Exposure(frame(movie.truth(), frame), frame(noisy, frame))
                  .advantage(frame(withTime, frame), frame(byFrame, frame))
              > 4);
    }
  }

  @Test
  void unrelatedPlanesLoseNothing() {
    List<Img<FloatType>> scenes =
        LongStream.range(0, 6).mapToObj(seed -> Movie.still(1, seed).truth()).toList();
    Exposure planes =
        Movie.exposed(
            Images.filled(p -> scenes.get((int) p[2]).getAt(p[0], p[1], 0).get(), 96, 96, 6), 1);
    assertTrue(Movie.gainOfTime(planes) > -0.1, Movie.gainOfTime(planes) + " dB");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pattern",
        "hot pixels",
        "margin",
        "inverted",
        "scan lag",
        "row offsets",
        "afterglow",
        "vignetting",
        "large offset"
      })
  void theFaultsOfDetectorsDoNotStopTheAveraging(String fault) {
    Exposure movie = Movie.with(fault, Movie.still(12, 1));
    ScoredImage scored =
        new ScoredImage(fault, movie.noisy(), movie.truth(), new int[] {0, 1, 2}, Map.of());
    Result result = WITH_TIME.denoise(movie.noisy());
    double gained =
        scored.score(result.estimate()) - scored.score(BY_FRAME.denoise(movie.noisy()).estimate());
    assertTrue(gained > 2, gained + " dB");
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void veryUnevenNoiseIsNotTakenForDrift() {
    double gained = Movie.gainOfTime(Movie.relativeChange(16, 100, 2));
    assertTrue(gained > 0.5, gained + " dB");
  }

  @Test
  void theSharedRelativeChangeBeatsItsBlur() throws IOException {
    ScoredImage movie =
        ScoredImage.in(Images.shared("harms"), "cases.tsv").stream()
            .filter(image -> image.name().equals("relative_change"))
            .findFirst()
            .orElseThrow();
    double score = movie.score(WITH_TIME.denoise(movie.noisy()).estimate());
    assertTrue(score >= movie.peers().get("blur_tuned"), score + " dB");
  }

  @Test
  void aDriftingVolumeGainsFromTime() {
    Img<FloatType> scene = Scene.FILAMENTS.image(56, 26);
    Exposure movie =
        Exposure.of(
            Images.filled(
                p -> scene.getAt(p[0] + p[3], p[1], p[2] + p[3] / 2).get(), 48, 48, 22, 7),
            5,
            false,
            1);
    double gained =
        movie.advantage(
            AUTO.withSeriesAxis(3).denoise(movie.noisy()).estimate(),
            AUTO.withAxes(0, 1, 2).denoise(movie.noisy()).estimate());
    assertTrue(gained > 3, gained + " dB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,1,5", "3,2,2", "200,1,9", "9,9,1", "5,70,40"})
  void tinySeriesOfAnyShapeLoseNoise(String lengths) {
    long[] shape = Arrays.stream(lengths.split(",")).mapToLong(Long::parseLong).toArray();
    Exposure movie = Exposure.gaussian(Images.filled(p -> 7, shape), 1, 1);
    assertTrue(
        movie.advantage(
                WITH_TIME.withFamily(Family.gaussian(1)).denoise(movie.noisy()).estimate(),
                movie.noisy())
            > 0);
  }

  @Test
  void theEstimateIsTheMeanUnderTheWeightsOfAllFrames() {
    Events events = new Events(Events.Kind.FLASH, 40, 1);
    Img<FloatType> movie = events.movie.noisy();
    long flash =
        LongStream.range(1, 23)
            .filter(frame -> events.movie.truth().getAt(60, 60, frame).get() > 150)
            .findFirst()
            .orElseThrow();
    RandomAccessibleInterval<FloatType> estimate =
        WITH_TIME.beforeWiener().denoise(movie).estimate();
    for (long[] position : new long[][] {{60, 60, flash}, {60, 60, flash - 1}, {5, 47, 12}}) {
      RandomAccessibleInterval<FloatType> weights =
          WITH_TIME.weights(movie, position).at(WeightSchemes.Kind.PRODUCT, position);
      double mean =
          Images.mean(Edits.combined(Images.map(weights, w -> w), movie, (w, y) -> w * y))
              / Images.mean(weights);
      assertEquals(estimate.getAt(position).get(), mean, 1e-2);
      assertEquals(1, weights.getAt(position).get());
      double inOwnFrame =
          Images.mean(frame(weights, position[2])) / Images.mean(weights) / movie.dimension(2);
      assertEquals(position[2] == flash, inOwnFrame > 0.45, "share " + inOwnFrame);
      assertEquals(
          position[2] == flash - 1, position[0] == 60 && weights.getAt(60, 60, flash).get() == 0);
    }
  }

  @Test
  void theStandardErrorMatchesTheSpread() {
    Img<FloatType> still = Scene.NUCLEI.image(96, 1);
    Img<FloatType> scene = Images.filled(p -> still.getAt(p[0], p[1], 0).get(), 96, 96, 6);
    ErrorCheck check = ErrorCheck.of(WITH_TIME, scene, 10, false);
    assertEquals(1, check.flat(), 0.2);
    assertEquals(1, check.structured(), 0.2);
  }

  @Test
  void aLongSeriesIsReadAFewTimesAndAnyMemoryGivesTheSame(@TempDir Path scratch) {
    Img<FloatType> movie = Movie.drifting(40, 0.7, Movie::fadingLight, 1).noisy();
    AtomicLong reads = new AtomicLong();
    RandomAccessibleInterval<FloatType> counted =
        Converters.convert(
            (RandomAccessibleInterval<FloatType>) movie,
            (in, out) -> {
              reads.incrementAndGet();
              out.set(in);
            },
            new FloatType());
    PropagationSeparation quick = WITH_TIME.withHmax(4).withScratchFolder(scratch);
    // It holds a window of 31 frames beside the one being denoised, but not all 40.
    float[] streamed =
        Images.flat(quick.withMemoryLimit(96 * 96 * Float.BYTES * 56).denoise(counted).estimate());
    assertTrue(reads.get() < 9 * movie.size(), reads.get() / movie.size() + " times");
    assertArrayEquals(Images.flat(quick.withThreads(1).denoise(movie).estimate()), streamed);
    assertArrayEquals(
        streamed,
        Images.flat(quick.withMemoryLimit(96 * 96 * Float.BYTES * 26).denoise(movie).estimate()));
  }

  @Test
  void framesThatAreDoneInBlocksHaveNoSeams(@TempDir Path scratch) {
    Img<FloatType> scene = Scene.FILAMENTS.image(330, 1);
    Img<FloatType> movie =
        Exposure.of(
                Images.filled(p -> scene.getAt(p[0] + 2 * p[2], p[1], 0).get(), 320, 320, 4),
                10,
                false,
                1)
            .noisy();
    PropagationSeparation quick = WITH_TIME.withHmax(4);
    assertArrayEquals(
        Images.flat(quick.denoise(movie).estimate()),
        Images.flat(
            quick.withMemoryLimit(4 << 20).withScratchFolder(scratch).denoise(movie).estimate()),
        0.01f);
  }

  @Test
  void aSeriesAxisThatCannotActIsRefused() {
    Img<FloatType> movie = Movie.still(2, 1).noisy();
    ClassicTest.assertRefused("name it among them", () -> WITH_TIME.withAxes(0, 1).denoise(movie));
    ClassicTest.assertRefused(
        "method=auto", () -> WITH_TIME.withMethod(Method.CLASSIC).denoise(movie));
  }

  private static Img<FloatType> frame(RandomAccessibleInterval<FloatType> movie, long frame) {
    return Images.map(Views.hyperSlice(movie, 2, frame), value -> value);
  }

  /** The shift along an axis that best explains the error, in pixels. */
  private static double displacement(Img<FloatType> estimate, Img<FloatType> truth, int axis) {
    RandomAccessible<FloatType> extended = Views.extendBorder(truth);
    Img<FloatType> slope =
        Images.filled(
            p ->
                (extended.getAt(p[0] + 1 - axis, p[1] + axis).get()
                        - extended.getAt(p[0] - 1 + axis, p[1] - axis).get())
                    / 2,
            truth.dimensionsAsLongArray());
    return Images.mean(
            Edits.combined(
                Edits.combined(estimate, truth, (a, b) -> a - b), slope, (a, b) -> a * b))
        / Images.mean(Images.map(slope, value -> value * value));
  }
}
