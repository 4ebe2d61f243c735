package psdenoise;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.run.Snapshot;

/** The state of one volume after one step. Its images are copies that the observer may keep. */
public final class Step {
  private final Snapshot state;

  Step(Snapshot state) {
    this.state = state;
  }

  /** The position in {@link Result#bandwidths()}. */
  public int index() {
    return state.index;
  }

  /** The radius h of the step, in units of the finest voxel edge. */
  public double bandwidth() {
    return state.bandwidth;
  }

  /** The estimate of the volume, in the coordinates and units of the image. */
  public RandomAccessibleInterval<FloatType> estimate() {
    return state.estimate;
  }

  /** Roughly how many samples each estimate averages. */
  public RandomAccessibleInterval<FloatType> weightSum() {
    return state.weightSum;
  }
}
