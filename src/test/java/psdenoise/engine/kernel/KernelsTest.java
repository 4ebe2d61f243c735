package psdenoise.engine.kernel;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Images;
import psdenoise.PropagationSeparation;
import psdenoise.engine.block.Workers;
import psdenoise.family.Family;

@Tag("kernel")
class KernelsTest {
  @ParameterizedTest
  @ValueSource(strings = {"1", "37", "9000", "301,70", "33,18,21", "7,6,5,4"})
  void theKernelsAgreeToTheLastBit(String lengths) {
    assumeTrue(KernelChoice.vector().isPresent(), "this Java runs without the vector module");
    int[] shape = parse(lengths);
    for (String patch : List.of("none", "largest", "summed")) {
      forEachPenalty(
          patch,
          3.2,
          shape,
          step ->
              assertArrayEquals(
                  step.run(new PortableKernel()), step.run(KernelChoice.vector().orElseThrow())));
    }
  }

  @ParameterizedTest
  @CsvSource({"3000,600", "'1100,9',4", "'45,41',20", "'2,90',5", "'131,9,5',2.5", "'5,4,3,6',2.2"})
  void pairsAreSummedExactlyAsDefined(String lengths, double h) {
    forEachPenalty(
        "none",
        h,
        parse(lengths),
        step -> assertArrayEquals(step.runPlainly(), step.run(chosen())));
  }

  @RepeatedTest(60)
  void theShapeOfTheTilesDoesNotShow(RepetitionInfo repetition) {
    SplittableRandom random = new SplittableRandom(repetition.getCurrentRepetition());
    int[] shape = random.ints(random.nextInt(1, 4), 1, 15).toArray();
    int[] tile = Arrays.stream(shape).map(length -> 1 + random.nextInt(length)).toArray();
    boolean patches = random.nextBoolean();
    Kernel cut =
        new Kernel() {
          @Override
          public int[] tileShape(Weighting weighting) {
            return tile;
          }

          @Override
          public Runnable sumOf(Tile loaded) {
            return chosen().sumOf(loaded);
          }
        };
    forEachPenalty(
        patches ? "largest" : "none",
        2.6,
        shape,
        step -> assertArrayEquals(step.run(chosen()), step.run(cut)));
  }

  @Test
  void aWarmUpTakesEveryKindOfStepAndCanBeCancelled() {
    forEachPenalty(
        "summed",
        2,
        new int[] {3, 3},
        step -> {
          try (Workers cancelled = new Workers(1, () -> true)) {
            assertThrows(
                CancellationException.class,
                () -> WarmUp.wins(chosen(), new PortableKernel(), step.weighting, cancelled));
          }
        });
  }

  @Test
  void theReportNamesTheKernelThatRan() {
    PropagationSeparation.withDefaults().denoise(Images.noisyEdge(1, 20, 20));
    assertEquals(
        KernelChoice.vector().isPresent() ? "The vector kernel ran." : "The portable kernel ran.",
        KernelChoice.report());
  }

  /** Gaussian, and Poisson with each kind of table; with and without missing samples. */
  private static void forEachPenalty(
      String patch, double h, int[] shape, Consumer<SampleStep> check) {
    for (double level : new double[] {0, 4, 1e4, 1e6}) {
      for (double missing : new double[] {0, 0.05}) {
        Family family = level == 0 ? Family.gaussian(1) : Family.poisson();
        try (SampleStep step =
            new SampleStep(family, Math.max(level, 4), patch, h, missing, shape)) {
          assertAll(
              patch + " at " + level + " with " + missing + " missing", () -> check.accept(step));
        }
      }
    }
  }

  private static Kernel chosen() {
    return KernelChoice.vector().orElse(new PortableKernel());
  }

  private static int[] parse(String lengths) {
    return Arrays.stream(lengths.split(",")).mapToInt(Integer::parseInt).toArray();
  }
}
