package psdenoise.engine.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.engine.block.Grid;

class CosineTransformTest {
  @ParameterizedTest
  @CsvSource({"1,2", "4,8", "16,16", "32,2"})
  void itIsTheSumOverTheBasisAndCanBeUndone(int width, int height) {
    double[] samples = new Random(1).doubles(width * height).toArray();
    float[][] cells = new float[samples.length][];
    Arrays.setAll(cells, i -> new float[] {(float) samples[i]});
    float[][] spare = new float[Math.max(width, height)][1];
    CosineTransform transform =
        new CosineTransform(new Grid(new int[] {width, height}, new double[] {1, 1}));
    transform.forward(cells, spare, 1);
    for (int k = 0; k < cells.length; k++) {
      double[] alongX = CosineTransform.basis(width, k % width);
      double[] alongY = CosineTransform.basis(height, k / width);
      double sum =
          IntStream.range(0, samples.length)
              .mapToDouble(i -> samples[i] * alongX[i % width] * alongY[i / width])
              .sum();
      assertEquals(sum, cells[k][0], 1e-5);
    }
    transform.inverse(cells, spare, 1);
    for (int i = 0; i < cells.length; i++) {
      assertEquals(samples[i], cells[i][0], 1e-5);
    }
  }
}
