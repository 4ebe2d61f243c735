package psdenoise.optics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.util.Intervals;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseModels;
import psdenoise.noise.sample.Probe;
import psdenoise.noise.sample.Quantiles;
import psdenoise.optics.PeakProbe.Peak;

/**
 * Estimates the width of a point from the finest spots and lines in a sample of the image.
 *
 * <p>Peaks are found and measured with a filter of a trial width, and their width is the next
 * trial. Among real points that settles at once. Among blobs and edges of all sizes it keeps
 * growing, and then there is no estimate.
 */
public final class WidthSearch {
  private static final int MOST_SAMPLES = 1 << 19;

  /** The sides of a probe in a signal, a plane and a volume, and its depth in a volume. */
  private static final int SIGNAL_SIDE = 4096;

  private static final int PLANE_SIDE = 128;
  private static final int VOLUME_SIDE = 64;
  private static final int VOLUME_DEPTH = 24;

  private static final int ROUNDS = 3;

  /** Factor between a width and its trial within which the search has converged. */
  private static final double SETTLED = 1.08;

  /** Least trial σ; a narrower Gaussian has too few taps to measure with. */
  private static final double LEAST_TRIAL = 0.7;

  private static final int LEAST_PEAKS = 6;

  /** Number of peaks that gives the width to a few percent, after which no more probes are read. */
  private static final int ENOUGH_PEAKS = 100;

  private static final int PROBES_AT_ONCE = 4;

  /**
   * The estimate's distance from the median width, in standard deviations: about the 30th
   * percentile. It lies low because most structures are wider than a point, and none is narrower.
   */
  private static final double FINE = -0.5;

  /** Percentiles per standard deviation, near the middle of a normal distribution. */
  private static final double PERCENT_PER_DEVIATION = 38.3;

  /** Largest ratio of the 70th percentile of the widths to the estimate, if most peaks share it. */
  private static final double SHARED = 1.15;

  /** The standard error of the logarithm of a peak's variance, times its significance. */
  private static final double NOISE_SPREAD = 1.3;

  private final Grid grid;
  private final PointSpread usual;
  private final int[] plane;
  private final List<PeakProbe> probes;
  private final Workers workers;

  private WidthSearch(
      List<Probe> sample, boolean dark, AxisMapping mapping, NoiseModel noise, Workers workers) {
    this.workers = workers;
    grid = mapping.grid();
    plane = NoiseModels.findings(noise).planeAxes();
    usual = PointSpread.usual(grid, NoiseModels.findings(noise));
    probes = workers.map(sample.size(), k -> new PeakProbe(sample.get(k), mapping, noise, dark));
  }

  /** The measured values for the option {@code psf}; empty if the image does not show them. */
  public static Optional<List<Double>> in(PixelSource source, NoiseModel noise, Workers workers) {
    int[] plane = NoiseModels.findings(noise).planeAxes();
    if (NoiseModels.findings(noise).isNoiseless() || plane.length == 0) {
      return Optional.empty();
    }
    List<Probe> sample = sample(source, plane, workers);
    // Dark peaks count only if bright ones tell nothing, as in bright field.
    for (boolean dark : new boolean[] {false, true}) {
      WidthSearch search = new WidthSearch(sample, dark, source.mapping(), noise, workers);
      PointSpread trial = search.asTrial(search.usual::sigma);
      List<Peak> peaks = search.peaks(trial);
      Optional<PointSpread> found =
          peaks.size() < LEAST_PEAKS ? Optional.empty() : search.settle(trial, peaks, ROUNDS - 1);
      if (found.isPresent()) {
        return Optional.of(found.get().widths(source.mapping()));
      }
    }
    return Optional.empty();
  }

  private static List<Probe> sample(PixelSource source, int[] plane, Workers workers) {
    AxisMapping mapping = source.mapping();
    int across = mapping.dimensions() - plane.length;
    long[] shape = new long[mapping.interval().numDimensions()];
    Arrays.fill(shape, 1);
    for (int axis = 0; axis < mapping.dimensions(); axis++) {
      int side = plane.length == 1 ? SIGNAL_SIDE : across == 0 ? PLANE_SIDE : VOLUME_SIDE;
      if (axis != plane[0] && axis != plane[plane.length - 1]) {
        side = (int) Math.max(3, Math.pow(VOLUME_DEPTH, 1 / Math.sqrt(across)));
      }
      shape[mapping.imageAxis(axis)] = Math.min(mapping.grid().length(axis), side);
    }
    int count = (int) Math.max(1, MOST_SAMPLES / Intervals.numElements(shape));
    List<Probe> boxes = Probe.varying(source, shape, count, workers);
    // Bit-reversed order spreads the first few probes over the whole image.
    return IntStream.range(0, boxes.size())
        .boxed()
        .sorted((a, b) -> Integer.compareUnsigned(Integer.reverse(a), Integer.reverse(b)))
        .map(boxes::get)
        .collect(Collectors.toList());
  }

  private Optional<PointSpread> settle(PointSpread trial, List<Peak> peaks, int roundsLeft) {
    PointSpread next = asTrial(axis -> sigma(peaks, axis, trial, FINE));
    boolean settled =
        axes()
            .mapToDouble(axis -> next.sigma(axis) / trial.sigma(axis))
            .allMatch(ratio -> ratio < SETTLED && ratio > 1 / SETTLED);
    List<Peak> refined = settled || roundsLeft == 0 ? Collections.emptyList() : peaks(next);
    if (refined.size() >= LEAST_PEAKS) {
      return settle(next, refined, roundsLeft - 1);
    }
    IntToDoubleFunction found =
        axis ->
            isCredible(peaks, axis, trial) ? sigma(peaks, axis, trial, FINE) : usual.sigma(axis);
    return isCredible(peaks, plane[0], trial)
        ? Optional.of(new PointSpread(axes().mapToDouble(found).toArray()))
        : Optional.empty();
  }

  /**
   * Whether to trust the width along an axis. Too small a width only leaves more noise, but too
   * great a one loses spots. So one above the usual counts only if it has settled, and most peaks
   * share it.
   */
  private boolean isCredible(List<Peak> peaks, int axis, PointSpread trial) {
    double fine = sigma(peaks, axis, trial, FINE);
    return fine < SETTLED * SETTLED * usual.sigma(axis)
        || (fine < SETTLED * trial.sigma(axis) && sigma(peaks, axis, trial, -FINE) < SHARED * fine);
  }

  private List<Peak> peaks(PointSpread trial) {
    List<Peak> peaks = new ArrayList<>();
    for (int next = 0;
        next < probes.size() && peaks.size() < ENOUGH_PEAKS;
        next += PROBES_AT_ONCE) {
      List<PeakProbe> some = probes.subList(next, Math.min(probes.size(), next + PROBES_AT_ONCE));
      workers.map(some.size(), index -> some.get(index).peaks(trial)).forEach(peaks::addAll);
    }
    return peaks;
  }

  /**
   * The σ of a point at a number of standard deviations from the peaks' median, less the spread
   * that noise adds. The variances of a point and of the trial add up to a peak's.
   */
  private static double sigma(List<Peak> peaks, int axis, PointSpread trial, double deviations) {
    double[] logarithms =
        peaks.stream()
            .mapToDouble(
                peak ->
                    Math.log(peak.variances[axis]) - deviations * NOISE_SPREAD / peak.significance)
            .toArray();
    double percent = 50 + PERCENT_PER_DEVIATION * deviations;
    double variance = Math.exp(Quantiles.percentile(logarithms, percent));
    double blur = trial.sigma(axis);
    double sigma = Math.sqrt(Math.max(0, variance - blur * blur));
    return Math.max(PointSpread.LEAST_SIGMA, Math.min(sigma, PeakProbe.WIDEST * blur));
  }

  /**
   * Limits widths to what a trial can use. Both axes of the plane widen alike, to keep their ratio.
   */
  private PointSpread asTrial(IntToDoubleFunction sigma) {
    double[] sigmas = axes().mapToDouble(sigma).toArray();
    double narrowest = Arrays.stream(plane).mapToDouble(sigma).min().orElse(LEAST_TRIAL);
    Arrays.stream(plane).forEach(axis -> sigmas[axis] *= Math.max(1, LEAST_TRIAL / narrowest));
    Arrays.setAll(
        sigmas,
        axis -> PointSpread.fitting(Math.max(LEAST_TRIAL, sigmas[axis]), grid.length(axis)));
    return new PointSpread(sigmas);
  }

  private IntStream axes() {
    return IntStream.range(0, grid.dimensions());
  }
}
