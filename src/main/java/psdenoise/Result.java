package psdenoise;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.family.Family;

/** A denoised image and how it came about. Its images cover the input's interval. */
public final class Result {
  private final RandomAccessibleInterval<FloatType> estimate;
  private final RandomAccessibleInterval<FloatType> weightSum;
  private final Plan plan;

  Result(
      RandomAccessibleInterval<FloatType> estimate,
      RandomAccessibleInterval<FloatType> weightSum,
      Plan plan) {
    this.estimate = estimate;
    this.weightSum = weightSum;
    this.plan = plan;
  }

  /** The denoised image, in the input's units. */
  public RandomAccessibleInterval<FloatType> estimate() {
    return estimate;
  }

  /** N: roughly how many samples each estimate averages; 0 where a sample took no part. */
  public RandomAccessibleInterval<FloatType> weightSum() {
    return weightSum;
  }

  /** The bandwidth h of each step. */
  public double[] bandwidths() {
    return plan.schedule.bandwidths();
  }

  /** The family, with any parameter that was estimated. */
  public Family family() {
    return plan.family;
  }

  /** The λ that was used, ladjust included. */
  public double lambda() {
    return plan.lambda;
  }

  /** The values that were used, given or not, as macro options. */
  public String description() {
    return plan.toString();
  }
}
