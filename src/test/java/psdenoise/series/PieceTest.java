package psdenoise.series;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.engine.block.Grid;

class PieceTest {
  /** Lattices within the piece, across each of its borders, and wholly beyond it. */
  @ParameterizedTest
  @CsvSource({"2,-3,1", "-2,-4,0", "7,1,3", "-1,-3,1", "40,0,1", "-40,0,1", "3,30,1"})
  void aLatticeHasTheSamplesOfACutAtItsPoints(int x, int y, int z) {
    Grid grid = new Grid(new int[] {11, 8, 3}, new double[] {1, 1, 1});
    float[] values = new float[grid.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = i;
    }
    Piece piece = new Piece(new int[] {2, -3, 1}, grid, values);
    int[] first = {x, y, z};
    int[] steps = {3, 3, 1};
    Grid lattice = grid.resized(new int[] {4, 3, 2});
    double[] samples = new double[lattice.size()];

    piece.sample(first, steps, lattice, samples);

    Piece cut = piece.cut(first, grid.resized(new int[] {10, 7, 2}));
    for (int k = 0; k < samples.length; k++) {
      int[] point = lattice.position(k);
      int index = (int) cut.grid.index(grid.perAxis(axis -> point[axis] * steps[axis]));
      assertEquals(cut.values[index], samples[k]);
    }
  }
}
