package psdenoise;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;

/** The state of one volume after one step. Its images are copies that the observer may keep. */
public final class Step {
  private final int index;
  private final double bandwidth;
  private final RandomAccessibleInterval<FloatType> estimate;
  private final RandomAccessibleInterval<FloatType> weightSum;

  Step(
      int index,
      double bandwidth,
      RandomAccessibleInterval<FloatType> estimate,
      RandomAccessibleInterval<FloatType> weightSum) {
    this.index = index;
    this.bandwidth = bandwidth;
    this.estimate = estimate;
    this.weightSum = weightSum;
  }

  /** The position in {@link Result#bandwidths()}. */
  public int index() {
    return index;
  }

  public double bandwidth() {
    return bandwidth;
  }

  /** Covers the volume, in the coordinates and units of the image. */
  public RandomAccessibleInterval<FloatType> estimate() {
    return estimate;
  }

  public RandomAccessibleInterval<FloatType> weightSum() {
    return weightSum;
  }
}
