package psdenoise.engine.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.engine.block.Bins;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Blocks;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;

class BinningTest {
  @ParameterizedTest
  @CsvSource({
    "'4352','1',64",
    "'2112,40','1,1',64",
    "'32,24,20','1,1,1',64",
    "'40,32,5','1,1,9',64",
    "'4098','1',2",
    "'2050,6','1,1',4",
    "'10,8,6','1,1,1',8",
    "'10,8,5','1,1,3',4"
  })
  void aSlopeComesBackAsItWasBetweenTheMiddlesOfTheOuterBins(
      String lengths, String spacing, int inBin) {
    Grid grid =
        new Grid(
            Arrays.stream(lengths.split(",")).mapToInt(Integer::parseInt).toArray(),
            Arrays.stream(spacing.split(",")).mapToDouble(Double::parseDouble).toArray());
    boolean fine = inBin < 64;
    Bins bins = fine ? Bins.fine(grid) : new Bins(grid);
    float[] slope = new float[grid.size()];
    float[] held = new float[grid.size()];
    for (int i = 0; i < slope.length; i++) {
      int[] position = grid.position(i);
      for (int axis = 0; axis < position.length; axis++) {
        float rim = (bins.side(axis) - 1) / 2f;
        slope[i] += (axis + 1f) * position[axis];
        held[i] +=
            (axis + 1) * Math.max(rim, Math.min(grid.length(axis) - 1 - rim, position[axis]));
      }
    }
    float[] found = new float[grid.size()];
    try (Workers workers = new Workers(2, () -> false)) {
      Block block = Blocks.whole(grid, workers);
      Binning binning = fine ? Binning.fine(block) : new Binning(block);
      float[] means = new float[grid.size() / inBin];
      binning.average(
          (row, sums) -> RowLoops.addScaled(sums[0], 1, row.copy(slope), row.length()), means);
      binning.interpolate(means, (row, values) -> row.store(values, found));
      assertEquals(inBin, bins.samples());
      if (!fine) {
        assertEquals(grid.size() / 64, block.bins().grid().size());
      }
    }
    assertArrayEquals(held, found, 1e-3f);
  }
}
