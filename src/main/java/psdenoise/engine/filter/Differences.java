package psdenoise.engine.filter;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** Finite differences, which remove all polynomials below their order and so leave mostly noise. */
public final class Differences {
  private Differences() {}

  /** They are scaled so that white noise keeps its variance. */
  public static double[] taps(int order) {
    double norm = Math.sqrt(CombinatoricsUtils.binomialCoefficientDouble(2 * order, order));
    return IntStream.rangeClosed(0, order)
        .mapToDouble(
            k ->
                (k % 2 == 0 ? 1 : -1)
                    * CombinatoricsUtils.binomialCoefficientDouble(order, k)
                    / norm)
        .toArray();
  }
}
