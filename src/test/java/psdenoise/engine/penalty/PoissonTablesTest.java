package psdenoise.engine.penalty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PoissonTablesTest {
  private static final int COUNT = 200_000;

  private final float[] estimates = new float[COUNT];
  private final float[] mean = new float[COUNT];

  PoissonTablesTest() {
    Random random = new Random(1);
    // The first stays 0, and half lie around 1, where the logarithm changes sign.
    for (int i = 1; i < COUNT; i++) {
      estimates[i] =
          (float)
              (i % 2 == 0
                  ? Math.pow(10, 16 * random.nextDouble() - 10)
                  : 0.98 + 0.04 * random.nextDouble());
    }
  }

  @Test
  void theLogarithmKeepsItsBound() {
    float[][] tables = new float[3][COUNT];
    PoissonTables.fill(estimates, mean, tables, 0, COUNT);
    assertTrue(mean[0] > 0);
    for (int i = 0; i < COUNT; i++) {
      assertEquals(estimates[i], mean[i], 2e-17);
      assertEquals(Math.log(mean[i]), (double) tables[0][i] + tables[2][i], PoissonTables.ERROR);
      assertEquals(mean[i], tables[1][i]);
    }
  }

  @Test
  void whatTheLogarithmLosesIsMovedIntoTheCumulant() {
    float[][] tables = new float[2][COUNT];
    PoissonTables.fill(estimates, mean, tables, 0, COUNT);
    for (int i = 0; i < COUNT; i++) {
      assertEquals(Math.exp(tables[0][i]), tables[1][i], 0.51 * Math.ulp(tables[1][i]));
    }
  }
}
