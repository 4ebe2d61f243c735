package psdenoise.noise;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import net.imglib2.util.Intervals;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Heap;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.noise.sample.Content;
import psdenoise.noise.sample.Probe;

/**
 * Estimates a constant σ from second differences along the finely sampled axes.
 *
 * <p>The usual median of absolute differences is 0 on a dark 8-bit image, and coarse on any. So the
 * median of the differences that are not 0 only sets a cut-off against edges, and σ is the root
 * mean square of all differences below it.
 */
public final class SigmaEstimator {
  /** Length of the runs in which lines are read. A constant run is padding or saturation. */
  private static final int RUN = 64;

  /** Number of runs that are read side by side, which is faster from a file. */
  private static final int BUNDLE = 16;

  private static final int MOST_BUNDLES_PER_AXIS = 256;

  /** A difference is held up to four times while all are sorted. */
  private static final int BYTES_PER_DIFFERENCE = 4 * Double.BYTES;

  private static final double FINE_SPACING = 1.5;
  private static final double NORMAL_MEDIAN_DEVIATION = 0.6745;
  private static final double CUT_OFF = 3.5;

  /** The variance of a standard normal variable that is truncated at {@link #CUT_OFF}. */
  private static final double KEPT_VARIANCE = 0.9939;

  private final DoubleStream.Builder differences = DoubleStream.builder();
  private double magnitude;

  private SigmaEstimator() {}

  /** σ of T(y), pooled over all volumes. Without any noise it is the values' rounding error. */
  public static double estimate(Content content) {
    SigmaEstimator estimator = new SigmaEstimator();
    AxisMapping mapping = content.source.mapping();
    Grid grid = mapping.grid();
    long perAxis =
        Math.min(Intervals.numElements(mapping.interval()), RUN * BUNDLE * MOST_BUNDLES_PER_AXIS);
    Heap.require(
        perAxis * grid.dimensions() * BYTES_PER_DIFFERENCE, "Estimating the noise", "give sigma");
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      if (grid.spacing(axis) < FINE_SPACING || estimator.magnitude == 0) {
        estimator.addRuns(content, mapping.imageAxis(axis));
      }
    }
    return estimator.sigma();
  }

  private void addRuns(Content content, int axis) {
    long[] shape = new long[content.source.mapping().interval().numDimensions()];
    Arrays.fill(shape, 1);

    shape[axis == 0 ? Math.min(1, shape.length - 1) : 0] = BUNDLE;
    shape[axis] = RUN;
    for (Probe bundle : content.probes(shape, MOST_BUNDLES_PER_AXIS)) {
      int length = (int) bundle.box.dimension(axis);
      int runs = bundle.values.length / length;
      for (int run = 0; run < runs; run++) {
        int first = axis == 0 ? run * length : run;
        int stride = axis == 0 ? 1 : runs;
        double[] values = new double[length];
        Arrays.setAll(values, i -> bundle.values[first + i * stride]);
        add(values);
      }
    }
  }

  private void add(double[] run) {
    DoubleSummaryStatistics range = Arrays.stream(run).filter(Double::isFinite).summaryStatistics();
    if (range.getCount() > 0) {
      magnitude = Math.max(magnitude, Math.max(-range.getMin(), range.getMax()));
    }
    if (!(range.getMax() > range.getMin())) {
      return;
    }
    for (int i = 1; i < run.length; i++) {
      // A first difference stands in where three samples in a row never occur.
      double difference =
          range.getCount() == 2
              ? (run[i] - run[i - 1]) / Math.sqrt(2)
              : i > 1 ? (run[i] - 2 * run[i - 1] + run[i - 2]) / Math.sqrt(6) : Double.NaN;
      if (!Double.isNaN(difference)) {
        differences.add(Math.abs(difference));
      }
    }
  }

  private double sigma() {
    double[] sorted = differences.build().sorted().toArray();
    double floor = magnitude > 0 ? magnitude * Math.ulp(1.0) * 1e4 : 1;
    int zeros = (int) Arrays.stream(sorted).filter(difference -> difference == 0).count();
    if (zeros == sorted.length) {
      return floor;
    }
    double cutOff = CUT_OFF * sorted[(zeros + sorted.length) / 2] / NORMAL_MEDIAN_DEVIATION;
    double meanSquare =
        Arrays.stream(sorted).filter(d -> d <= cutOff).map(d -> d * d).average().orElse(0);
    double sigma = Math.sqrt(meanSquare / KEPT_VARIANCE);
    return sigma > 0 ? sigma : floor;
  }
}
