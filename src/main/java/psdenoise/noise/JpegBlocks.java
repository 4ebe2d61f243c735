package psdenoise.noise;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;

/** Recognises JPEG compression by the larger steps between its blocks of 8 × 8 pixels. */
final class JpegBlocks {
  private static final int BLOCK = 8;

  /**
   * The steps at one position in the blocks are at least this much larger than those at any other.
   */
  private static final double LEAST_EXCESS = 1.1;

  private static final int LEAST_STEPS = 1000;

  private JpegBlocks() {}

  static boolean showIn(PlaneSample sample) {
    return sample.axes.length == 2 && showAlong(0, sample) && showAlong(1, sample);
  }

  private static boolean showAlong(int axis, PlaneSample sample) {
    Mean[] byPosition = Stream.generate(Mean::new).limit(BLOCK).toArray(Mean[]::new);
    for (Probe probe : sample.probes) {
      ProbePlane plane = new ProbePlane(probe, sample.imageAxes).along(axis);
      long start = probe.box.min(sample.imageAxes[axis]);
      for (int y = 0; y < plane.height; y++) {
        for (int x = 1; x < plane.width; x++) {
          double step = Math.abs(plane.get(x, y) - plane.get(x - 1, y));
          if (!Double.isNaN(step)) {
            byPosition[(int) Math.floorMod(start + x, (long) BLOCK)].increment(step);
          }
        }
      }
    }
    double[] means = Arrays.stream(byPosition).mapToDouble(Mean::getResult).sorted().toArray();

    return byPosition[0].getN() >= LEAST_STEPS
        && means[BLOCK - 1] > LEAST_EXCESS * means[BLOCK - 2];
  }
}
