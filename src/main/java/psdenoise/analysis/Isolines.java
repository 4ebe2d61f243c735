package psdenoise.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/**
 * The quantiles z_k(p) of N̄ · KL(θ_i, θ) on a constant image, for one λ: the value that a share p
 * of the estimates exceeds after step k. Step 0 is the raw samples.
 */
public final class Isolines {
  /** The low bits of a float that the histogram ignores, which leaves 256 bins to a factor of 2. */
  private static final int DROPPED_BITS = 15;

  private static final int BINS = 1 << (Integer.SIZE - 1 - DROPPED_BITS);

  /** The fewest samples that must lie beyond a quantile for it to be judged. */
  static final int LEAST_EXCEEDANCES = 20;

  private static final double LARGEST_SHARE = 0.5;
  private static final double SHARE_RATIO = Math.pow(10, 0.125);

  private final double lambda;
  private final boolean discrete;
  private final List<Double> bandwidths = new ArrayList<>();

  /** For each step and bin, how many values lie in that bin or above. */
  private final List<int[]> tails = new ArrayList<>();

  Isolines(double lambda, boolean discrete) {
    this.lambda = lambda;
    this.discrete = discrete;
  }

  void add(
      double bandwidth, RandomAccessibleInterval<FloatType> estimates, DoubleUnaryOperator loss) {
    int[] tail = new int[BINS + 1];
    for (FloatType estimate : estimates) {
      float size = Math.abs((float) loss.applyAsDouble(estimate.get()));
      tail[Float.floatToRawIntBits(size) >> DROPPED_BITS]++;
    }
    for (int bin = BINS - 1; bin >= 0; bin--) {
      tail[bin] += tail[bin + 1];
    }
    bandwidths.add(bandwidth);
    tails.add(tail);
  }

  /** The λ with which the constant image was smoothed. */
  public double lambda() {
    return lambda;
  }

  /** The number of samples that were judged. */
  public int samples() {
    return tails.get(0)[0];
  }

  /** The bandwidth of each step; that of step 0 is 1, which reaches no neighbour. */
  public double[] bandwidths() {
    return bandwidths.stream().mapToDouble(h -> h).toArray();
  }

  /**
   * z_step(share), to within 0.4%.
   *
   * @throws IndexOutOfBoundsException if there is no such step
   */
  public double quantile(int step, double share) {
    int[] tail = tails.get(step);
    int low = 0;
    for (int high = BINS; high - low > 1; ) {
      int middle = (low + high) / 2;
      if (tail[middle] > share * samples()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Float.intBitsToFloat(low << DROPPED_BITS);
  }

  /** The smallest level that this many samples can judge. */
  public double smallestLevel() {
    return (double) LEAST_EXCEEDANCES / samples();
  }

  /** Whether no step's quantile exceeds the raw samples', for any share from epsilon to ½. */
  public boolean holdsAt(double epsilon) {
    return holdsExactlyAt(epsilon) && attainedLevel() < epsilon * SHARE_RATIO;
  }

  /**
   * The smallest level at which λ holds, at most down to {@link #smallestLevel()}; 1 if at none.
   */
  public double attainedLevel() {
    double level = 1;
    for (double share = LARGEST_SHARE;
        level > smallestLevel() && holdsExactlyAt(share);
        share = Math.max(smallestLevel(), share / SHARE_RATIO)) {
      level = share;
    }
    return level;
  }

  private boolean holdsExactlyAt(double share) {
    // Counts have steps in their quantiles, which even a plain mean crosses; its limit is χ² / 2.
    double limit =
        discrete
            ? new ChiSquaredDistribution(null, 1).inverseCumulativeProbability(1 - share) / 2
            : 0;
    double bound = Math.max(quantile(0, share), limit);
    return IntStream.range(1, tails.size()).allMatch(step -> quantile(step, share) <= bound);
  }
}
