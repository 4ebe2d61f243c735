package psdenoise.engine.filter;

import static org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficientDouble;

import java.util.Arrays;

/** Finite differences, which remove all polynomials below their order and so leave mostly noise. */
public final class Differences {
  private Differences() {}

  /** The taps of the difference of an order, scaled so that white noise keeps its variance. */
  public static double[] taps(int order) {
    double norm = Math.sqrt(binomialCoefficientDouble(2 * order, order));
    double[] taps = new double[order + 1];
    Arrays.setAll(taps, k -> (k % 2 == 0 ? 1 : -1) * binomialCoefficientDouble(order, k) / norm);
    return taps;
  }
}
