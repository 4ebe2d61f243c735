package psdenoise.noise.sample;

import java.util.List;

/**
 * Recognises labels and masks. Most of their samples equal all their neighbours, and unlike sparse
 * photons or coarse grey levels, next to none stands alone.
 */
final class Labels {
  private static final double LEAST_INTERIOR = 0.5;

  /**
   * Largest ratio of isolated to boundary pixels in a label image; sparse photons give about 1/9.
   */
  private static final double MOST_LONE_OF_BORDER = 0.01;

  /** Distance between the rows that are examined, which is enough to estimate shares. */
  private static final int ROW_STEP = 5;

  private Labels() {}

  /**
   * Whether the planes show labels or a mask. Padding with the value {@code filling} is ignored.
   */
  static boolean fill(List<ProbePlane> planes, double filling) {
    long interior = 0;
    long border = 0;
    long lone = 0;
    for (ProbePlane plane : planes) {
      for (int y = 0; y < plane.height; y += ROW_STEP) {
        for (int x = 0; x < plane.width; x++) {
          double equal = shareOfEqualNeighbours(plane, x, y, filling);
          interior += equal == 1 ? 1 : 0;
          border += equal < 1 ? 1 : 0;
          lone += equal == 0 ? 1 : 0;
        }
      }
    }
    return interior > LEAST_INTERIOR * (interior + border) && lone <= MOST_LONE_OF_BORDER * border;
  }

  /** The share of a sample's neighbours that equal it; NaN if it or all of them are missing. */
  private static double shareOfEqualNeighbours(ProbePlane plane, int x, int y, double filling) {
    double own = plane.get(x, y);
    int equal = 0;
    int existing = 0;
    for (int k = 0; k < 9; k++) {
      double other = plane.get(x + k % 3 - 1, y + k / 3 - 1);
      equal += other == own ? 1 : 0;
      existing += Double.isNaN(other) || other == filling ? 0 : 1;
    }
    return Double.isNaN(own) || own == filling ? Double.NaN : (equal - 1.0) / (existing - 1);
  }
}
