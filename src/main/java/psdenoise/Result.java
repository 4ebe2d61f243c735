package psdenoise;

import java.util.EnumMap;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.family.Family;

/** A denoised image and how it came about. Its images cover the input's interval. */
public final class Result {
  private final Map<Output, RandomAccessibleInterval<FloatType>> images =
      new EnumMap<>(Output.class);
  private final Plan plan;

  Result(Map<Output, ? extends RandomAccessibleInterval<FloatType>> images, Plan plan) {
    this.images.putAll(images);
    this.plan = plan;
  }

  /** The denoised image, in the input's units. */
  public RandomAccessibleInterval<FloatType> estimate() {
    return image(Output.ESTIMATE);
  }

  /** N: roughly how many samples each estimate averages; 0 where a sample took no part. */
  public RandomAccessibleInterval<FloatType> weightSum() {
    return image(Output.WEIGHT_SUM);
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

  private RandomAccessibleInterval<FloatType> image(Output output) {
    if (!images.containsKey(output)) {
      throw new IllegalStateException(output + " was not asked for, so this run did not make it.");
    }
    return images.get(output);
  }
}
