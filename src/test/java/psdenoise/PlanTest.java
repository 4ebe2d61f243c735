package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.concurrent.atomic.AtomicLong;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.engine.volume.FloatImages;
import psdenoise.family.Family;

/** A plan is made once, can be sent elsewhere, and gives a block what a whole run gives it. */
class PlanTest {
  private static final Img<FloatType> IMAGE =
      Images.map(Exposure.of(Scene.NUCLEI.image(320, 1), 30, true, 1).noisy(), y -> y + 5000);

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
    assertArrayEquals(Images.flat(inWholeRun(classic)), Images.flat(inBlock(classic)));
  }

  @Test
  void anAutomaticBlockIsWithinAHundredthOfSigma() throws IOException, ClassNotFoundException {
    PropagationSeparation auto = PropagationSeparation.withDefaults();
    double sigma = Math.sqrt(auto.estimateNoise(IMAGE).variance(Images.mean(IMAGE)));
    assertEquals(
        0, Math.sqrt(Images.meanSquaredError(inWholeRun(auto), inBlock(auto))), 0.01 * sigma);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPixelIsReadOnceForThePlanAndOnceForTheWork(boolean limitedDomain) {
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
