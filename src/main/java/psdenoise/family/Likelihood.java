package psdenoise.family;

/**
 * The four exponential families behind every {@link Family}, at unit dispersion.
 *
 * <p>The density is p(y) exp(T(y) C(θ) − B(θ)), so KL(a, b) = a (C(a) − C(b)) − (B(a) − B(b)).
 */
public enum Likelihood {
  GAUSSIAN(14.58, 9.72, 8.82) {
    @Override
    public double natural(double mean) {
      return mean;
    }

    @Override
    public double cumulant(double mean) {
      return mean * mean / 2;
    }

    @Override
    public double meanOfCumulant(double cumulant) {
      return Math.sqrt(2 * cumulant);
    }

    @Override
    public double divergence(double a, double b) {
      return (a - b) * (a - b) / 2;
    }

    @Override
    public double memoryOnset(double mean) {
      return 1.25;
    }
  },
  POISSON(13.86, 10.98, 10.62) {
    @Override
    public double natural(double mean) {
      return Logarithm.of(mean);
    }

    @Override
    public double cumulant(double mean) {
      return mean;
    }

    @Override
    public double meanOfCumulant(double cumulant) {
      return cumulant;
    }

    @Override
    public double divergence(double a, double b) {
      return entropy(a, b) - a + b;
    }

    @Override
    public double memoryOnset(double mean) {
      return Math.max(1.25, 20 / mean);
    }
  },
  BERNOULLI(9.54, 9.0, 8.64) {
    @Override
    public double natural(double mean) {
      return Logarithm.of(mean / (1 - mean));
    }

    @Override
    public double cumulant(double mean) {
      // Math.log1p is a native call that takes as long as the rest of a step.
      return mean < SERIES_LIMIT
          ? mean * (1 + mean * (0.5 + mean * (1 / 3.0 + mean / 4)))
          : -Logarithm.of(1 - mean);
    }

    @Override
    public double meanOfCumulant(double cumulant) {
      return -Math.expm1(-cumulant);
    }

    @Override
    public double divergence(double a, double b) {
      return entropy(a, b) + entropy(1 - a, 1 - b);
    }

    @Override
    public double memoryOnset(double mean) {
      return 5 / (mean * (1 - mean));
    }
  },
  EXPONENTIAL(12.78, 10.98, 9.9) {
    @Override
    public double natural(double mean) {
      return -1 / mean;
    }

    @Override
    public double cumulant(double mean) {
      return Logarithm.of(mean);
    }

    @Override
    public double meanOfCumulant(double cumulant) {
      return Math.exp(cumulant);
    }

    @Override
    public double divergence(double a, double b) {
      if (a == 0 || b == 0) {
        return a == b ? 0 : Double.POSITIVE_INFINITY;
      }
      return a / b - 1 - Math.log(a / b);
    }

    @Override
    public double memoryOnset(double mean) {
      return 20;
    }
  };

  /** The x below which four terms of its series give ln(1 − x) to 12 digits. */
  private static final double SERIES_LIMIT = 1e-3;

  private final double lambda1d;
  private final double lambda2d;
  private final double lambda3d;

  Likelihood(double lambda1d, double lambda2d, double lambda3d) {
    this.lambda1d = lambda1d;
    this.lambda2d = lambda2d;
    this.lambda3d = lambda3d;
  }

  /** C(θ). */
  public abstract double natural(double mean);

  /** B(θ). */
  public abstract double cumulant(double mean);

  /** The inverse of B, on θ ≥ 0. */
  public abstract double meanOfCumulant(double cumulant);

  /** KL(a, b). */
  public abstract double divergence(double a, double b);

  /** The value that h^d must pass before the memory step acts, for data of the given mean. */
  public abstract double memoryOnset(double mean);

  /** The variance of T(y), which is 1 over the Fisher information. */
  public double variance(double mean) {
    switch (this) {
      case POISSON:
        return mean;
      case BERNOULLI:
        return mean * (1 - mean);
      case EXPONENTIAL:
        return mean * mean;
      default:
        return 1;
    }
  }

  public double defaultLambda(int dimensions) {
    return dimensions <= 1 ? lambda1d : dimensions == 2 ? lambda2d : lambda3d;
  }

  private static double entropy(double a, double b) {
    return a == 0 ? 0 : a * Math.log(a / b);
  }
}
