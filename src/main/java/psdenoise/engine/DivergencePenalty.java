package psdenoise.engine;

import psdenoise.family.Likelihood;

/**
 * The penalty of any exponential family, KL(a, b) = a (C(a) − C(b)) − (B(a) − B(b)), with C and B
 * tabulated so that a pair costs no logarithm.
 *
 * <p>The two terms nearly cancel at high counts. So θ is moved, by a rounding error, to where B(θ)
 * is exactly a float, and C(θ) is kept as the sum of two floats.
 */
final class DivergencePenalty extends Penalty {
  private static final float ABSENT = 1e27f;

  /** Stands in for an estimate of exactly 0, where C is infinite. */
  private static final double SMALLEST = 1e-20;

  private final Likelihood likelihood;
  private final double largest;
  private final float[] mean;
  private final float[] cumulant;
  private final float[] naturalHigh;
  private final float[] naturalLow;

  DivergencePenalty(Likelihood likelihood, int size) {
    super(size);
    this.likelihood = likelihood;
    largest = likelihood == Likelihood.BERNOULLI ? 1 - 1e-8 : Double.MAX_VALUE;
    mean = new float[size];
    cumulant = new float[size];
    naturalHigh = new float[size];
    naturalLow = new float[size];
  }

  @Override
  void set(int index, float estimate, double factor) {
    cumulant[index] = (float) likelihood.cumulant(Math.min(largest, Math.max(SMALLEST, estimate)));
    double moved = likelihood.meanOfCumulant(cumulant[index]);
    double natural = likelihood.natural(moved);
    mean[index] = (float) moved;
    naturalHigh[index] = (float) natural;
    naturalLow[index] = (float) (natural - naturalHigh[index]);
    strength[index] = bounded(factor);
  }

  @Override
  void setAbsent(int index) {
    cumulant[index] = ABSENT;
  }

  @Override
  Comparison newComparison(int tileSize) {
    return new Comparison(tileSize) {
      private final float[] ownMean = new float[size];
      private final float[] ownCumulant = new float[size];
      private final float[] ownHigh = new float[size];
      private final float[] ownLow = new float[size];
      private final float[] first = new float[size];
      private final float[] second = new float[size];

      @Override
      void load(Window own) {
        own.read(strength, ownStrength, 0);
        own.read(mean, ownMean, 0);
        own.read(cumulant, ownCumulant, 0);
        own.read(naturalHigh, ownHigh, 0);
        own.read(naturalLow, ownLow, 0);
      }

      @Override
      void compare(Window other) {
        other.read(naturalHigh, first, 0);
        other.read(naturalLow, second, 0);
        Loops.splitDifferences(ownHigh, ownLow, first, second, penalties, size);
        other.read(cumulant, first, ABSENT);
        Loops.divergences(ownStrength, ownMean, ownCumulant, first, penalties, size);
      }
    };
  }
}
