package psdenoise.engine;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import psdenoise.family.Likelihood;

/**
 * The penalty of any exponential family, KL(a, b) = a (C(a) − C(b)) − (B(a) − B(b)), with C and B
 * tabulated so that a pair costs no logarithm.
 *
 * <p>The two terms nearly cancel, so rounding matters. What C loses as a float is normally moved
 * into B, which is right to first order. Where B's own rounding would then show, as at high counts,
 * θ is moved to where B is exactly a float, and C is kept as the sum of two.
 */
final class DivergencePenalty extends Penalty {
  static final float ABSENT = 1e27f;

  /** Stands in for an estimate of exactly 0, where C is infinite. */
  private static final double SMALLEST = 1e-20;

  /** The rounding error of a penalty, whose scale is 1, that is still let pass. */
  private static final double TOLERANCE = 1e-4;

  /** No estimate that is not 0 lies so far below the largest that its logarithm exceeds this. */
  private static final double LARGEST_LOGARITHM = 16;

  final float[] mean;
  final float[] cumulant;
  final float[] natural;

  /** What {@link #natural} lost in rounding; null where that is part of {@link #cumulant}. */
  final float[] remainder;

  private final Likelihood likelihood;
  private final double largest;

  /** {@code strongest} bounds N · factor. It must not depend on the block, lest blocks differ. */
  DivergencePenalty(WorkingUnits units, double strongest, Block block) {
    this(
        units.likelihood(),
        Stream.generate(block::scratch)
            .limit(needsRemainder(units, strongest) ? 5 : 4)
            .toArray(float[][]::new));
  }

  private DivergencePenalty(Likelihood likelihood, float[][] arrays) {
    super(arrays[0]);
    this.likelihood = likelihood;
    largest = likelihood == Likelihood.BERNOULLI ? 1 - 1e-8 : Double.MAX_VALUE;
    mean = arrays[1];
    cumulant = arrays[2];
    natural = arrays[3];
    remainder = arrays.length > 4 ? arrays[4] : null;
  }

  private static boolean needsRemainder(WorkingUnits units, double strongest) {
    double largestCumulant =
        units.likelihood() == Likelihood.POISSON ? units.highest() : LARGEST_LOGARITHM;
    return strongest * Math.ulp((float) largestCumulant) / 2 > TOLERANCE;
  }

  @Override
  void set(int from, int to, float[] presence, float[] levels, float[] weightSums, double factor) {
    for (int i = from; i < to; i++) {
      double estimate = levels[i] < SMALLEST ? SMALLEST : levels[i] > largest ? largest : levels[i];
      double exactCumulant = likelihood.cumulant(estimate);
      if (remainder != null) {
        estimate = likelihood.meanOfCumulant((float) exactCumulant);
      }
      double exactNatural = likelihood.natural(estimate);
      float rounded = (float) exactNatural;
      if (remainder != null) {
        remainder[i] = presence[i] * (float) (exactNatural - rounded);
      } else {
        exactCumulant -= estimate * (exactNatural - rounded);
      }
      mean[i] = (float) estimate;
      natural[i] = presence[i] * rounded;
      cumulant[i] = presence[i] == 0 ? ABSENT : (float) exactCumulant;
    }
    setStrength(from, to, presence, weightSums, factor);
  }

  @Override
  float between(int i, int j) {
    float difference =
        (natural[i] - natural[j]) + (remainder == null ? 0 : remainder[i] - remainder[j]);
    return strength[i] * (mean[i] * difference - (cumulant[i] - cumulant[j]));
  }

  @Override
  Penalty head(int samples) {
    return new DivergencePenalty(
        likelihood,
        Stream.of(strength, mean, cumulant, natural, remainder)
            .filter(Objects::nonNull)
            .map(field -> Arrays.copyOf(field, samples))
            .toArray(float[][]::new));
  }

  @Override
  String form() {
    return remainder == null ? "divergence" : "split divergence";
  }

  @Override
  Comparison newComparison(Buffers buffers) {
    return new Comparison(buffers) {
      private final float[] ownMean = buffers.next();
      private final float[] ownCumulant = buffers.next();
      private final float[] ownNatural = buffers.next();
      private final float[] spare = buffers.next();
      private final float[] ownRemainder = buffers.next();

      @Override
      void load(Window own) {
        own.read(strength, ownStrength, 0);
        own.read(mean, ownMean, 0);
        own.read(cumulant, ownCumulant, 0);
        own.read(natural, ownNatural, 0);
        if (remainder != null) {
          own.read(remainder, ownRemainder, 0);
        }
      }

      @Override
      void compare(Window other, float[] penalties) {
        other.read(natural, penalties, 0);
        if (remainder == null) {
          other.read(cumulant, spare, ABSENT);
          Loops.divergences(ownStrength, ownMean, ownNatural, ownCumulant, spare, penalties, size);
          return;
        }
        other.read(remainder, spare, 0);
        Loops.splitDifferences(ownNatural, ownRemainder, penalties, spare, size);
        other.read(cumulant, spare, ABSENT);
        Loops.divergences(ownStrength, ownMean, ownCumulant, spare, penalties, size);
      }
    };
  }
}
