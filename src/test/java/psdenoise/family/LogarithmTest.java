package psdenoise.family;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class LogarithmTest {
  @Test
  void agreesWithTheLibrary() {
    new Random(1)
        .doubles(100_000, -46, 46)
        .map(Math::exp)
        .forEach(x -> assertEquals(Math.log(x), Logarithm.of(x), 2e-14));
  }

  @Test
  void theBernoulliCumulantKeepsItsDigitsNearZero() {
    new Random(1)
        .doubles(100_000, -46, -1e-8)
        .map(Math::exp)
        .forEach(x -> assertEquals(1, Likelihood.BERNOULLI.cumulant(x) / -Math.log1p(-x), 1e-10));
  }
}
