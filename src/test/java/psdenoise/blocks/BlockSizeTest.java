package psdenoise.blocks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.Method;
import psdenoise.Output;
import psdenoise.PropagationSeparation;
import psdenoise.check.BadInputException;

class BlockSizeTest {
  /** The serial collector leaves this much of 4 GB. */
  private static final long MEMORY = Resources.ofHeap(3_860_000_000L, 1).bytes();

  @ParameterizedTest
  @CsvSource({
    "AUTO,1,4000",
    "AUTO,3,4000",
    "AUTO,8,4000",
    "AUTO,1,1",
    "CLASSIC,1,4000",
    "CLASSIC,3,4000"
  })
  void theMarginsOfAHugeImageCostAtMostHalfAsMuchAgain(Method method, double depth, int slices) {
    long[] shape = {30000, 20000, slices, 1};
    BlockSize sizes = sizes(method, depth, shape);
    long[] block = sizes.choose(List.of(), MEMORY);
    assertTrue(
        sizes.overhead(block) > 1 && sizes.overhead(block) < 1.5,
        sizes.overhead(block) + " for " + BlockSize.text(block));
    IntStream.range(0, 3).forEach(axis -> assertEquals(0, block[axis] % sizes.chunk(block)[axis]));
  }

  @Test
  void aGivenBlockThatCannotFitIsRefused() {
    BlockSize sizes = sizes(Method.CLASSIC, 1, new long[] {3000, 3000, 3000, 1});
    assertTrue(
        assertThrows(BadInputException.class, () -> sizes.choose(List.of(1000, 1000, 1000), MEMORY))
            .getMessage()
            .contains("smaller --block"));
  }

  private static BlockSize sizes(Method method, double depth, long[] shape) {
    RandomAccessibleInterval<FloatType> noise =
        Views.interval(
            new FunctionRandomAccessible<>(
                4,
                (position, value) ->
                    value.setReal(
                        new SplittableRandom(
                                IntervalIndexer.positionToIndex(position, new FinalInterval(shape)))
                            .nextGaussian()),
                FloatType::new),
            new FinalInterval(shape));
    return new BlockSize(
        shape,
        List.of(
            new BlockPlan(
                List.of(
                    PropagationSeparation.withDefaults()
                        .withMethod(method)
                        .withAxes(0, 1, 2)
                        .withSpacing(1, 1, depth, 1)
                        .plan(noise)),
                Set.of(Output.ESTIMATE))),
        1);
  }
}
