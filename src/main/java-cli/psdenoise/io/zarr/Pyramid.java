package psdenoise.io.zarr;

import java.util.ArrayList;
import java.util.List;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.io.ImageDescription;

/** The levels of a result. Each halves x and y, and z too unless that is already the coarsest. */
final class Pyramid {
  /** Side at which the pyramid ends, as such a level fits a viewer's window. */
  private static final int SMALL_SIDE = 256;

  /** Ratio of the z step to the pixel size above which z is not halved. */
  private static final double COARSE_Z = 1.5;

  private Pyramid() {}

  /** The number of levels that an image needs, or {@code least} if it can be halved so often. */
  static int depth(ImageDescription image, int least) {
    int levels = 1;
    for (long side = Math.max(image.width(), image.height());
        side > SMALL_SIDE || (levels < least && side > 1);
        side = (side + 1) / 2) {
      levels++;
    }
    return levels;
  }

  /** The downsampling factors along x, y, z and t of so many levels. */
  static List<long[]> factors(ImageDescription image, int count) {
    double depth =
        image.axis(ImageDescription.Z).micrometres() / image.axis(ImageDescription.X).micrometres();
    List<long[]> levels = new ArrayList<>();
    long[] factors = {1, 1, 1, 1};
    levels.add(factors);
    while (levels.size() < count) {
      boolean halvesZ =
          image.slices() > factors[2]
              && depth * (double) factors[2] <= COARSE_Z * (double) factors[0];
      factors = new long[] {2 * factors[0], 2 * factors[1], (halvesZ ? 2 : 1) * factors[2], 1};
      levels.add(factors);
    }
    return levels;
  }

  /**
   * Downsamples by averaging, for a box in one frame of the coarser level. NaN and infinite values
   * are left out.
   */
  static float[] halved(ZarrArray finer, long[] coarseShape, int channel, Interval box) {
    long[] fineShape = finer.shape();
    int[] shift = new int[fineShape.length];
    long[] min = new long[shift.length];
    long[] max = new long[shift.length];
    for (int axis = 0; axis < shift.length; axis++) {
      shift[axis] = fineShape[axis] > coarseShape[axis] ? 1 : 0;
      min[axis] = box.min(axis) << shift[axis];
      max[axis] = Math.min(fineShape[axis], (box.max(axis) + 1) << shift[axis]) - 1;
    }
    Interval source = new FinalInterval(min, max);
    float[] values = finer.values(channel, source);
    double[] sums = new double[(int) Intervals.numElements(box)];
    byte[] counts = new byte[sums.length];
    int width = (int) source.dimension(0);
    for (int row = 0; row < values.length / width; row++) {
      long y = (row % source.dimension(1)) >> shift[1];
      long z = (row / source.dimension(1)) >> shift[2];
      int start = (int) ((z * box.dimension(1) + y) * box.dimension(0));
      for (int x = 0; x < width; x++) {
        if (Float.isFinite(values[row * width + x])) {
          sums[start + (x >> shift[0])] += values[row * width + x];
          counts[start + (x >> shift[0])]++;
        }
      }
    }
    float[] means = new float[sums.length];
    for (int i = 0; i < means.length; i++) {
      means[i] = (float) (sums[i] / counts[i]);
    }
    return means;
  }
}
