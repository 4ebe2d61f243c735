package psdenoise.noise.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.PixelSource;
import psdenoise.family.Family;

/**
 * The sample of an enlarged image, thinned until its noise is nearly independent from one value to
 * the next. The usual search then sees what it would have seen in the original.
 */
public final class CoarseSample {
  private static final int[] GRAINS = {2, 3, 4, 6, 8, 12};
  private static final int ORDER = 4;

  /** Correlation below which values count as nearly independent. */
  private static final double MOST_CORRELATION = 0.25;

  /** Least number of probes. They grow with the grain, so fewer of them are taken. */
  private static final int LEAST_PROBES = 16;

  /** The distance between the values, in pixels. */
  public final int grain;

  private final PlaneSample wide;
  private final double[][] lags = new double[2][];

  private CoarseSample(
      int grain, PlaneSample sample, PixelSource source, Family family, Workers workers) {
    this.grain = grain;
    int probes = Math.max(LEAST_PROBES, sample.probes.size() / grain);
    long[] shape = sample.shape(grain * PlaneSample.PROBE_SIDE);
    wide = sample.with(Probe.spread(source, shape, probes, workers)).transformed(family);
    for (int axis = 0; axis < 2; axis++) {
      List<ProbePlane> lines = new ArrayList<>();
      for (int first = 0; first < grain; first += (grain + 1) / 2) {
        int[] start = {first * axis, first * (1 - axis)};
        lines.addAll(
            thinned(start, axis == 0 ? new int[] {1, grain} : new int[] {grain, 1}).planes());
      }
      lags[axis] = new LineCorrelation(lines, axis, ORDER, grain).lags();
    }
  }

  /** The sample at the finest grain with nearly independent noise; empty if there is none. */
  public static Optional<CoarseSample> of(
      PlaneSample sample, PixelSource source, Family family, Workers workers) {
    return Arrays.stream(GRAINS)
        .mapToObj(grain -> new CoarseSample(grain, sample, source, family, workers))
        .filter(CoarseSample::isIndependent)
        .findFirst();
  }

  /** The correlation along one of the sample's axes, from lag 0 and in pixels. */
  public double[] lags(int axis) {
    return lags[axis].clone();
  }

  /** The thinned view, on the pixels nearest to the original's, where the noise is strongest. */
  public SampleView view() {
    int[] step = {grain, grain};
    return SampleView.plain(
        IntStream.range(0, grain)
            .mapToObj(first -> thinned(new int[] {first, first}, step))
            .max(Comparator.comparingDouble(CoarseSample::roughness))
            .orElseThrow(IllegalStateException::new));
  }

  private boolean isIndependent() {
    return Arrays.stream(lags)
        .allMatch(along -> along.length <= grain || along[grain] < MOST_CORRELATION);
  }

  private PlaneSample thinned(int[] first, int[] step) {
    long[] starts = new long[wide.shape(1).length];
    long[] steps = wide.shape(1);
    for (int axis = 0; axis < 2; axis++) {
      starts[wide.imageAxes[axis]] = first[axis];
      steps[wide.imageAxes[axis]] = step[axis];
    }
    return wide.mapped(probe -> probe.subsampled(starts, steps));
  }

  private static double roughness(PlaneSample sample) {
    Mean mean = new Mean();
    for (ProbePlane plane : sample.planes()) {
      for (int y = 0; y < plane.height; y++) {
        for (int x = 0; x < plane.width; x++) {
          double step = Math.abs(plane.get(x, y) - plane.get(x + 1, y + 1));
          if (!Double.isNaN(step)) {
            mean.increment(step);
          }
        }
      }
    }
    return mean.getResult();
  }
}
