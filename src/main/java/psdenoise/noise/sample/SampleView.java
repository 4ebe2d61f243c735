package psdenoise.noise.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import psdenoise.engine.filter.Differences;
import psdenoise.engine.filter.Indices;

/**
 * A way to look at the noise: values that hold it with its variance, and the intensities at which
 * it arose. In the plain view both are the pixels themselves.
 */
public final class SampleView {
  private static final int HIGHEST_ORDER = 4;

  /** Side of a bin. It does not divide 8, so all places in a JPEG block count alike. */
  private static final int BIN = 3;

  /** Correlation below which thinned values count as nearly independent. */
  private static final double MOST_CORRELATION = 0.25;

  /** Least number of probes to thin. They grow with the grain, so fewer of them are taken. */
  private static final int LEAST_PROBES = 16;

  /**
   * The least {@link PlaneSample#evenness} of noise. Gaussian noise has 0.81, a specimen 0.5 to
   * 0.77.
   */
  private static final double LEAST_EVENNESS = 0.78;

  public final Content content;
  public final PlaneSample levels;
  public final PlaneSample noise;

  /** The share of the noise's variance that is left in the levels. */
  public final double noiseInLevels;

  /** The distance between the values in pixels, which is 1 unless the view is thinned. */
  public final int grain;

  /** In a thinned view, the correlation between the image's own pixels along the two axes. */
  public final List<double[]> pixelLags;

  private SampleView(
      Content content,
      PlaneSample levels,
      PlaneSample noise,
      double noiseInLevels,
      int grain,
      List<double[]> pixelLags) {
    this.content = content;
    this.levels = levels;
    this.noise = noise;
    this.noiseInLevels = noiseInLevels;
    this.grain = grain;
    this.pixelLags = pixelLags;
  }

  public static SampleView plain(Content content) {
    PlaneSample sample = content.planes();
    return new SampleView(content, sample, sample, 1, 1, Collections.emptyList());
  }

  private SampleView with(PlaneSample otherLevels, PlaneSample otherNoise, double share) {
    return new SampleView(content, otherLevels, otherNoise, share, grain, pixelLags);
  }

  /** This view of a changed copy of its pixels. */
  SampleView of(PlaneSample pixels) {
    return with(pixels, pixels, 1);
  }

  /** This view of pixels without its fringes or lattice; empty if it has none. */
  public Optional<SampleView> withoutPattern() {
    return SpectralPeaks.removedFrom(levels, content.workers).map(this::of);
  }

  /** Sums over squares of 3 × 3 pixels, scaled so that white noise keeps its variance. */
  public SampleView binned() {
    long[] bin = levels.shape(BIN);
    return with(
        levels.mapped(probe -> probe.binned(bin, 1.0 / BIN / BIN)),
        noise.mapped(probe -> probe.binned(bin, 1.0 / BIN)),
        noiseInLevels / BIN / BIN);
  }

  /**
   * Differences between the frames or slices along an axis of the image. They hold next to nothing
   * of a specimen that changes slowly, however fine it is.
   */
  public SampleView acrossPlanes(int axis) {
    long planes = content.source.selectedBounds(content.workers).dimension(axis);
    double[] taps = Differences.taps((int) Math.min(HIGHEST_ORDER, planes - 1));
    double[] squares = Arrays.stream(taps).map(tap -> tap * tap).toArray();
    long[] shape = levels.shape(PlaneSample.PROBE_SIDE);
    shape[axis] = taps.length;
    List<Probe> whole = new ArrayList<>(content.probes(shape, levels.probes.size()));
    whole.removeIf(pile -> pile.box.dimension(axis) < taps.length);
    PlaneSample piles = levels.with(whole);
    return with(
        piles.mapped(pile -> pile.summed(axis, squares)),
        piles.mapped(pile -> pile.summed(axis, taps)),
        Arrays.stream(squares).map(weight -> weight * weight).sum());
  }

  /**
   * Every {@code step}th pixel of an enlarged image. It is empty unless their noise is nearly
   * independent, as that of the original's pixels was.
   */
  public Optional<SampleView> thinned(int step) {
    int probes = Math.max(LEAST_PROBES, levels.probes.size() / step);
    PlaneSample wide =
        levels.with(content.probes(levels.shape(step * PlaneSample.PROBE_SIDE), probes));
    List<double[]> lags = Arrays.asList(lagsAlong(0, wide, step), lagsAlong(1, wide, step));
    if (lags.stream().anyMatch(along -> along.length > step && along[step] >= MOST_CORRELATION)) {
      return Optional.empty();
    }
    // The pixels nearest to the original's have the strongest noise.
    IntFunction<PlaneSample> from = first -> wide.thinned(first, first, step, step);
    PlaneSample thin =
        from.apply(Indices.ofGreatest(step, first -> from.apply(first).meanDiagonalStep()));
    return Optional.of(new SampleView(content, thin, thin, 1, step, lags));
  }

  /**
   * Whether what this view would have removed is like noise. That is Gaussian within a small
   * square, however uneven it is, while a specimen's detail gathers in a few pixels.
   */
  public boolean looksLikeNoise() {
    return noise.evenness() > LEAST_EVENNESS;
  }

  /** The correlation between pixels along an axis, on lines that lie {@code step} apart. */
  private static double[] lagsAlong(int axis, PlaneSample wide, int step) {
    List<ProbePlane> lines = new ArrayList<>();
    for (int first = 0; first < step; first += (step + 1) / 2) {
      lines.addAll(
          (axis == 0 ? wide.thinned(0, first, 1, step) : wide.thinned(first, 0, step, 1)).planes());
    }
    return new LineCorrelation(lines, axis, HIGHEST_ORDER, step).lags();
  }
}
