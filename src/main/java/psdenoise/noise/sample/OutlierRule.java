package psdenoise.noise.sample;

import java.util.Arrays;
import psdenoise.engine.block.Grid;

/**
 * Finds single pixels that lie far from their surroundings. Optics spread any real spot over its
 * neighbours, and a thin line has two like itself, so neither counts. It serves one thread.
 */
public final class OutlierRule {
  /** Radius of the surroundings that a pixel is compared with. */
  public static final int REACH = 2;

  /** Distance of an outlier from its surroundings, in σ. Gaussian noise has one in 700 pixels. */
  private static final float OUTLIER = 3.2f;

  /** Distance of a hot or dead pixel, in σ, which the tail of no detector's noise reaches. */
  public static final float HOT = 8;

  /** The share of its height that the sharpest real point gives its neighbours. */
  public static final float SHARPEST_SHARE = 0.15f;

  /** Least share of its height that a real spot gives its neighbours, beyond what noise adds. */
  private static final float SPREAD = 0.25f;

  private static final float NEIGHBOUR_NOISE = 2;

  /** Most light in a hot pixel's neighbours, relative to what a real point would give them. */
  private static final float SHARE_OF_A_POINT = 0.75f;

  /** Least height of a hot pixel, in ranges of the middle 75% of its surroundings (2.2 σ each). */
  private static final float HOT_IN_SCATTERS = 3;

  private static final int LEAST_NEIGHBOURS = 3;

  private final float[] neighbours = new float[8];
  private final float[] surroundings = new float[24];
  private final float[] levels;
  private final int xStride;
  private final int yStride;
  private final int width;
  private final int rows;
  private final float mostBeside;
  private float median;

  /**
   * @param plane the two axes of the grid along which a pixel has its surroundings
   * @param levels variance-stabilised values, and NaN where a sample is missing
   * @param shareOfNeighbour the share of its height that a point gives its neighbours; 1 will do
   *     for well-sampled optics
   */
  public OutlierRule(Grid grid, int[] plane, float[] levels, float shareOfNeighbour) {
    this.levels = levels;
    xStride = grid.stride(plane[0]);
    yStride = grid.stride(plane[1]);
    width = grid.length(plane[0]);
    rows = grid.length(plane[1]);
    mostBeside = Math.min(0.5f, SHARE_OF_A_POINT * shareOfNeighbour);
  }

  /** How many σ a single pixel lies above its surroundings, or below; 0 for any other. */
  public float score(int index, float sigma) {
    float own = levels[index];
    int near = gather(index, 1, neighbours);
    float sum = 0;
    for (int k = 0; k < near; k++) {
      sum += neighbours[k];
    }
    // A pixel close to its neighbours' mean is no outlier, which spares nearly all the sorting.
    if (near < LEAST_NEIGHBOURS || !(Math.abs(own - sum / near) > (OUTLIER - 1) * sigma)) {
      return 0;
    }
    int far = gather(index, REACH, surroundings);
    // A pixel is only far from the median if it is far from half of its surroundings.
    int distant = 0;
    for (int k = 0; k < far; k++) {
      distant += Math.abs(own - surroundings[k]) > OUTLIER * sigma ? 1 : 0;
    }
    if (2 * distant < far) {
      return 0;
    }
    Arrays.sort(neighbours, 0, near);
    Arrays.sort(surroundings, 0, far);
    median = (surroundings[far / 2] + surroundings[(far - 1) / 2]) / 2;
    float height = own - median;
    // Hot pixels can touch, so one bright neighbour is let pass, except where a line may leave the
    // image.
    float brightest = neighbours[near == neighbours.length ? near - 2 : near - 1];
    float beside = height > 0 ? brightest - median : median - neighbours[0];
    boolean single =
        beside < SPREAD * Math.abs(height) + NEIGHBOUR_NOISE * sigma
            && beside < (height > 0 ? mostBeside : 0.5f) * Math.abs(height);
    if (!single || Math.abs(height) <= OUTLIER * sigma) {
      return 0;
    }
    // Amid texture, or noise that is stronger than assumed, a pixel must stand out from that too.
    float scatter = surroundings[far - 1 - far / 8] - surroundings[far / 8];
    return Math.abs(height) > HOT_IN_SCATTERS * scatter
        ? height / sigma
        : Math.max(-HOT, Math.min(HOT, height / sigma));
  }

  /** A quick test that tells most pixels' score to be 0 at σ = 1. It needs all eight neighbours. */
  boolean isOrdinary(int index) {
    int up = index - yStride;
    int down = index + yStride;
    float above = levels[up - xStride] + levels[up] + levels[up + xStride];
    float below = levels[down - xStride] + levels[down] + levels[down + xStride];
    float beside = levels[index - xStride] + levels[index + xStride];
    return Math.abs(levels[index] - (above + below + beside) / 8) < OUTLIER - 1;
  }

  /** The median around the last pixel that had a score. */
  public float level() {
    return median;
  }

  private int gather(int index, int radius, float[] into) {
    int x = index / xStride % width;
    int y = index / yStride % rows;
    int count = 0;
    for (int dy = Math.max(-radius, -y); dy <= Math.min(radius, rows - 1 - y); dy++) {
      for (int dx = Math.max(-radius, -x); dx <= Math.min(radius, width - 1 - x); dx++) {
        float value = levels[index + dx * xStride + dy * yStride];
        if ((dx != 0 || dy != 0) && !Float.isNaN(value)) {
          into[count++] = value;
        }
      }
    }
    return count;
  }
}
