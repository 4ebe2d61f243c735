package psdenoise.noise.sample;

import java.util.Arrays;
import java.util.stream.Collectors;
import psdenoise.engine.block.Workers;
import psdenoise.engine.filter.Differences;
import psdenoise.engine.volume.PixelSource;
import psdenoise.family.Family;

/**
 * A way to look at the noise: values that hold it with its variance, and the intensities at which
 * it arose. In the plain view both are the pixels themselves.
 */
public final class SampleView {
  private static final int HIGHEST_ORDER = 4;

  /** Side of a bin. It does not divide 8, so all places in a JPEG block count alike. */
  private static final int BIN = 3;

  public final PlaneSample levels;
  public final PlaneSample noise;

  /** The share of the noise's variance that is left in the levels. */
  public final double noiseInLevels;

  private SampleView(PlaneSample levels, PlaneSample noise, double noiseInLevels) {
    this.noiseInLevels = noiseInLevels;
    this.levels = levels;
    this.noise = noise;
  }

  public static SampleView plain(PlaneSample sample) {
    return new SampleView(sample, sample, 1);
  }

  /** Sums over squares of 3 × 3 pixels, scaled so that white noise keeps its variance. */
  public SampleView binned() {
    long[] bin = levels.shape(BIN);
    return new SampleView(
        levels.mapped(probe -> probe.binned(bin, 1.0 / BIN / BIN)),
        noise.mapped(probe -> probe.binned(bin, 1.0 / BIN)),
        noiseInLevels / BIN / BIN);
  }

  /**
   * Differences between the frames or slices along an axis of the image. They hold next to nothing
   * of a specimen that changes slowly, however fine it is.
   */
  public static SampleView acrossPlanes(
      PlaneSample sample, int axis, PixelSource source, Family family, Workers workers) {
    double[] taps =
        Differences.taps(
            (int) Math.min(HIGHEST_ORDER, source.selectedBounds(workers).dimension(axis) - 1));
    double[] squares = Arrays.stream(taps).map(tap -> tap * tap).toArray();
    long[] shape = sample.shape(PlaneSample.PROBE_SIDE);
    shape[axis] = taps.length;
    PlaneSample piles =
        sample
            .with(
                Probe.spread(source, shape, sample.probes.size(), workers).stream()
                    .filter(pile -> pile.box.dimension(axis) == taps.length)
                    .collect(Collectors.toList()))
            .transformed(family);
    return new SampleView(
        piles.mapped(pile -> pile.summed(axis, squares)),
        piles.mapped(pile -> pile.summed(axis, taps)),
        Arrays.stream(squares).map(weight -> weight * weight).sum());
  }
}
