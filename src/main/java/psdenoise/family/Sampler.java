package psdenoise.family;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/** Seeded random observations. */
public final class Sampler {
  private final RandomGenerator random;

  public Sampler(long seed) {
    random = new MersenneTwister(seed);
  }

  public double normal() {
    return random.nextGaussian();
  }

  public double poisson(double mean) {
    if (!(mean > 0)) {
      return 0;
    }
    // The library counts in an int; long before that overflows, the counts are Gaussian.
    return mean > 1e6
        ? Math.rint(mean + Math.sqrt(mean) * normal())
        : new PoissonDistribution(
                random,
                mean,
                PoissonDistribution.DEFAULT_EPSILON,
                PoissonDistribution.DEFAULT_MAX_ITERATIONS)
            .sample();
  }

  /** A draw of T(y) with the given mean; {@code precision} is 1/σ² or the gamma shape. */
  public DoubleUnaryOperator statistic(Likelihood likelihood, double precision) {
    switch (likelihood) {
      case POISSON:
        return this::poisson;
      case BERNOULLI:
        return mean -> random.nextDouble() < mean ? 1 : 0;
      case EXPONENTIAL:
        GammaDistribution unitMean = new GammaDistribution(random, precision, 1 / precision);
        return mean -> mean * unitMean.sample();
      default:
        return mean -> mean + normal() / Math.sqrt(precision);
    }
  }
}
