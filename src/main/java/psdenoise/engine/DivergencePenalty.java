package psdenoise.engine;

import java.util.stream.Stream;
import psdenoise.family.Likelihood;

/**
 * The penalty of any exponential family, KL(a, b) = a (C(a) − C(b)) − (B(a) − B(b)), with C and B
 * tabulated so that a pair costs no logarithm.
 *
 * <p>The two terms nearly cancel at high counts. So θ is moved, by a rounding error, to where B(θ)
 * is exactly a float, and C(θ) is kept as the sum of two floats.
 */
final class DivergencePenalty extends Penalty {
  static final float ABSENT = 1e27f;

  /** Stands in for an estimate of exactly 0, where C is infinite. */
  private static final double SMALLEST = 1e-20;

  private final Likelihood likelihood;
  private final double largest;
  final float[] mean;
  final float[] cumulant;
  final float[] naturalHigh;
  final float[] naturalLow;

  DivergencePenalty(Likelihood likelihood, Block block) {
    this(likelihood, Stream.generate(block::scratch).limit(5).toArray(float[][]::new));
  }

  private DivergencePenalty(Likelihood likelihood, float[][] arrays) {
    super(arrays[0]);
    this.likelihood = likelihood;
    largest = likelihood == Likelihood.BERNOULLI ? 1 - 1e-8 : Double.MAX_VALUE;
    mean = arrays[1];
    cumulant = arrays[2];
    naturalHigh = arrays[3];
    naturalLow = arrays[4];
  }

  @Override
  void set(int index, boolean exists, float estimate, double factor) {
    if (!exists) {
      cumulant[index] = ABSENT;
      mean[index] = 0;
      naturalHigh[index] = 0;
      naturalLow[index] = 0;
      strength[index] = 0;
      return;
    }
    cumulant[index] = (float) likelihood.cumulant(Math.min(largest, Math.max(SMALLEST, estimate)));
    double moved = likelihood.meanOfCumulant(cumulant[index]);
    double natural = likelihood.natural(moved);
    mean[index] = (float) moved;
    naturalHigh[index] = (float) natural;
    naturalLow[index] = (float) (natural - naturalHigh[index]);
    strength[index] = bounded(factor);
  }

  @Override
  float between(int i, int j) {
    float natural = (naturalHigh[i] - naturalHigh[j]) + (naturalLow[i] - naturalLow[j]);
    return strength[i] * (mean[i] * natural - (cumulant[i] - cumulant[j]));
  }

  @Override
  Penalty copy() {
    return new DivergencePenalty(
        likelihood,
        Stream.of(strength, mean, cumulant, naturalHigh, naturalLow)
            .map(float[]::clone)
            .toArray(float[][]::new));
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
