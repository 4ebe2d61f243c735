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
import java.util.function.Function;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Images;
import psdenoise.PropagationSeparation;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Blocks;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;
import psdenoise.engine.penalty.Penalty;
import psdenoise.engine.volume.Presence;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.family.Family;

/** It runs with each kernel. The tests tagged "agreement" run again on other vectors and Javas. */
@Tag("kernel")
@Tag("slow")
class KernelsTest {
  @ParameterizedTest
  @ValueSource(strings = {"1", "37", "9000", "301,70", "33,18,21", "7,6,5,4"})
  @Tag("agreement")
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

  @ParameterizedTest
  @CsvSource({"'300',7", "'301,70',3", "'5,3',4", "'33,18,21',2", "'9,8,7,6',2"})
  void soAreThoseOfASparseStencil(String lengths, int stride) {
    forEachPenalty(
        "none",
        grid -> new Stencil(2.4 * stride, grid, grid.perAxis(axis -> stride), 0.25),
        parse(lengths),
        step -> assertArrayEquals(step.runPlainly(), step.run(chosen())));
  }

  @ParameterizedTest
  @CsvSource({"'33,18,21',1", "'33,18,21',2", "'9,8,7,6',1"})
  void andThoseOfAStaggeredOne(String lengths, int stride) {
    forEachPenalty(
        "none",
        grid -> new Stencil(2.4 * stride, grid, grid.perAxis(axis -> stride), 0.25).staggered(),
        parse(lengths),
        step -> assertArrayEquals(step.runPlainly(), step.run(chosen())));
  }

  /** The kernels add a patch up in another order, so the last bits differ. */
  @ParameterizedTest
  @ValueSource(strings = {"700", "530,40", "3,50", "70,18,6", "4,3,3,4"})
  void summedPatchesGiveTheWeightsOfTheirDefinition(String lengths) {
    forEachPenalty(
        "summed", 2.1, parse(lengths), step -> assertNearDefinition(step, step.run(chosen())));
  }

  /** Lines span one axis or several, and patches and stencils can be flat along any. */
  @RepeatedTest(40)
  @Tag("agreement")
  void soDoPatchesOfAnyShapeInBothKernels(RepetitionInfo repetition) {
    SplittableRandom random = new SplittableRandom(repetition.getCurrentRepetition());
    int[] shape = random.ints(random.nextInt(1, 5), 1, 6).toArray();
    shape[0] += random.nextBoolean() && shape.length < 4 ? 200 : 10;
    int[] radii = random.ints(shape.length, 0, shape.length > 2 ? 2 : 4).toArray();
    double[] spacing = random.doubles(shape.length, 1, 3).toArray();
    forEachPenalty(
        "summed",
        grid -> new Stencil(2.3, new Grid(shape, spacing)),
        shape,
        step -> {
          step.usePatch(new Patch(radii, true));
          float[][] found = step.run(new PortableKernel());
          assertNearDefinition(step, found);
          assertArrayEquals(found, step.run(chosen()));
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"70000", "1100,130", "70,40,90"})
  void aStepInPlaceSeesOnlyTheOldValues(String lengths) {
    int[] shape = parse(lengths);
    Grid grid = new Grid(shape, Arrays.stream(shape).mapToDouble(any -> 1).toArray());
    float[] values = Images.flat(Images.noisyEdge(1, grid.size()));
    float[] ones = new float[values.length];
    Arrays.fill(ones, 1);
    float[] estimates = values.clone();
    float[] sums = ones.clone();
    Weighting weighting =
        new Weighting(
            grid,
            new Stencil(3.2, grid),
            new Patch(grid.perAxis(axis -> 1), true),
            Penalty.stabilising(VarianceLaw.UNIT, estimates, sums, 0.1),
            new Presence(ones, true));
    float[][] expected = new float[2][values.length];
    try (Workers workers = new Workers(3, () -> false)) {
      Block block = Blocks.whole(grid, workers);
      weighting.average(block, values, PseudoCounts.NONE, expected[0], expected[1]);
      weighting.averageInPlace(block, values, sums, estimates);
    }
    assertArrayEquals(expected, new float[][] {sums, estimates});
  }

  @RepeatedTest(90)
  void theShapeOfTheTilesDoesNotShow(RepetitionInfo repetition) {
    SplittableRandom random = new SplittableRandom(repetition.getCurrentRepetition());
    int[] shape = random.ints(random.nextInt(1, 4), 1, 15).toArray();
    int[] tile = Arrays.stream(shape).map(length -> 1 + random.nextInt(length)).toArray();
    String patch = List.of("none", "largest", "summed").get(random.nextInt(3));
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
    forEachPenalty(patch, 2.6, shape, step -> assertArrayEquals(step.run(chosen()), step.run(cut)));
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
  @Tag("agreement")
  void aRunTakesTheVectorKernelIfItIsForced() {
    PropagationSeparation.withDefaults().denoise(Images.noisyEdge(1, 20, 20));
    assertEquals(KernelChoice.vector().isPresent(), KernelChoice.vectorHasRun());
  }

  /** Gaussian, and Poisson with each kind of table; with and without missing samples. */
  private static void forEachPenalty(
      String patch, double h, int[] shape, Consumer<SampleStep> check) {
    forEachPenalty(patch, grid -> new Stencil(h, grid), shape, check);
  }

  private static void forEachPenalty(
      String patch, Function<Grid, Stencil> stencil, int[] shape, Consumer<SampleStep> check) {
    // Only the Gaussian penalty is summed over patches.
    double[] levels = patch.equals("summed") ? new double[] {0} : new double[] {0, 4, 1e4, 1e6};

    for (double level : levels) {
      for (double missing : new double[] {0, 0.05}) {
        Family family = level == 0 ? Family.gaussian(1) : Family.poisson();
        try (SampleStep step =
            new SampleStep(family, Math.max(level, 4), patch, stencil, missing, shape)) {
          assertAll(
              patch + " at " + level + " with " + missing + " missing", () -> check.accept(step));
        }
      }
    }
  }

  private static void assertNearDefinition(SampleStep step, float[][] found) {
    float[][] expected = step.runPlainly();
    assertArrayEquals(expected[0], found[0], 1e-4f);
    assertArrayEquals(expected[1], found[1], 1e-4f);
  }

  private static Kernel chosen() {
    return KernelChoice.vector().orElse(new PortableKernel());
  }

  private static int[] parse(String lengths) {
    return Arrays.stream(lengths.split(",")).mapToInt(Integer::parseInt).toArray();
  }
}
