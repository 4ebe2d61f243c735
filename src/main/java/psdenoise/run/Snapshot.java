package psdenoise.run;

import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.engine.volume.FloatImages;

/** A copy of a volume's state after one step, in the image's coordinates and units. */
public final class Snapshot {
  public final int index;
  public final double bandwidth;
  public final RandomAccessibleInterval<FloatType> estimate;
  public final RandomAccessibleInterval<FloatType> weightSum;

  Snapshot(int index, double bandwidth, Interval volume) {
    this.index = index;
    this.bandwidth = bandwidth;
    estimate = FloatImages.over(volume);
    weightSum = FloatImages.over(volume);
  }

  /** The memory of one, for a volume of so many samples. */
  public static long bytes(long samples) {
    return 2 * samples * Float.BYTES;
  }
}
