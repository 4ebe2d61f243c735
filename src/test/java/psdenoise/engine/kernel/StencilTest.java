package psdenoise.engine.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import psdenoise.engine.block.Grid;

class StencilTest {
  @Test
  void aStaggeredStencilKeepsTheCentreTheCornersAndTheAxesAtTwoStrides() {
    assertEquals(Map.of(0, 1L, 27, 8L, 36, 6L), countBySquaredLength(1, 1, 1));
  }

  @Test
  void anAxisThatItDoesNotSpanDoesNotCount() {
    assertEquals(Map.of(0, 1L, 18, 4L, 36, 4L), countBySquaredLength(1, 1, 9));
  }

  private static Map<Integer, Long> countBySquaredLength(double... spacing) {
    Grid grid = new Grid(new int[] {20, 20, 20}, spacing);
    Stencil stencil = new Stencil(7.2, grid, new int[] {3, 3, 3}, 0.25).staggered();
    return IntStream.range(0, stencil.size())
        .mapToObj(k -> Arrays.stream(stencil.offset(k)).map(along -> along * along).sum())
        .collect(Collectors.groupingBy(squared -> squared, Collectors.counting()));
  }
}
