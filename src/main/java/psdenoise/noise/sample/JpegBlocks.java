package psdenoise.noise.sample;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Recognises JPEG compression by the larger steps between its blocks of 8 × 8 pixels. */
public final class JpegBlocks {
  private static final int BLOCK = 8;

  /**
   * The steps at one position in the blocks are at least this much larger than those at any other.
   */
  private static final double LEAST_EXCESS = 1.1;

  private static final int LEAST_STEPS = 1000;

  /** Larger steps are cut to this percentile, or a few hot pixels and edges would decide. */
  private static final double CAP_PERCENTILE = 97;

  private static final double SIGNIFICANT = 2;

  private JpegBlocks() {}

  public static boolean showIn(PlaneSample sample) {
    return sample.axes.length == 2 && showAlong(0, sample) && showAlong(1, sample);
  }

  private static boolean showAlong(int axis, PlaneSample sample) {
    DescriptiveStatistics[] byPosition =
        Stream.generate(DescriptiveStatistics::new)
            .limit(BLOCK)
            .toArray(DescriptiveStatistics[]::new);
    for (Probe probe : sample.probes) {
      ProbePlane plane = new ProbePlane(probe, sample.imageAxes).along(axis);
      long start = probe.box.min(sample.imageAxes[axis]);
      for (int y = 0; y < plane.height; y++) {
        for (int x = 1; x < plane.width; x++) {
          double step = Math.abs(plane.get(x, y) - plane.get(x - 1, y));
          if (!Double.isNaN(step)) {
            byPosition[(int) Math.floorMod(start + x, (long) BLOCK)].addValue(step);
          }
        }
      }
    }
    double cap = byPosition[0].getPercentile(CAP_PERCENTILE);
    double[] means =
        Arrays.stream(byPosition)
            .mapToDouble(
                steps ->
                    Arrays.stream(steps.getValues())
                        .map(step -> Math.min(step, cap))
                        .average()
                        .orElse(0))
            .sorted()
            .toArray();
    // Among sparse photons few steps are not 0, and their mean varies by chance.
    double chance = SIGNIFICANT * Math.sqrt(cap * means[BLOCK - 1] / byPosition[0].getN());
    return byPosition[0].getN() >= LEAST_STEPS
        && means[BLOCK - 1] > LEAST_EXCESS * means[BLOCK - 2] + chance;
  }
}
