package psdenoise.method.faint;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import psdenoise.engine.block.Block;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.filter.GaussianWindow;
import psdenoise.method.FieldName;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;
import psdenoise.optics.BandFilter;
import psdenoise.optics.PointSpread;

/**
 * Takes the brightest samples of very sharp spots from the data alone, with a little of their
 * neighbours.
 *
 * <p>Such a spot has no shape that could be drawn, and the smoother keeps more of it the more the
 * noise has raised it. Equal spots would come out less equal than they are in the data.
 */
final class KeepSharpSpots implements Stage {
  /** Each sample's share of the new value. It may exceed 1, which counts as 1. */
  static final FieldName CORES = new FieldName("cores of sharp spots");

  /** Standard deviation of a point, in samples, below which this stage is needed. */
  private static final double SHARP = 0.62;

  /** Width of the narrow blur, which gives each neighbour an eighth of a sample's own weight. */
  private static final double BLUR = 0.49;

  /** Least apparent standard deviation of a point, which seldom lies in the middle of a pixel. */
  private static final double LEAST_SIGMA = 0.53;

  private final GaussianWindow narrow;
  private final GaussianWindow wide;

  /** The factor from the difference of the two blurs to a spot's height above the wide one. */
  private final float gain;

  KeepSharpSpots(PointSpread point, BandFilter filter) {
    narrow = new GaussianWindow(Arrays.stream(point.sigmas(1)).map(any -> BLUR).toArray());
    wide = filter.wide;
    gain = (float) ((1 - kept(wide, point)) / (kept(narrow, point) - kept(wide, point)));
  }

  static boolean isNeeded(PointSpread point, int[] plane) {
    return plane.length > 0 && Arrays.stream(plane).allMatch(axis -> point.sigma(axis) < SHARP);
  }

  /** The share of its height that a point keeps under a blur. */
  private static double kept(GaussianWindow blur, PointSpread point) {
    GaussianWindow shape =
        new GaussianWindow(
            Arrays.stream(point.sigmas(1)).map(sigma -> Math.max(LEAST_SIGMA, sigma)).toArray());
    int axes = point.dimensions();
    return blur.covariance(shape, Correlation.none(axes), new int[axes]) / shape.centre();
  }

  @Override
  public List<Pass> passes() {
    return Collections.singletonList(
        Pass.within(wide.reach(), this::keep)
            .reads(FieldName.VALUES, FieldName.PRESENCE, CORES)
            .updates(FieldName.ESTIMATE)
            .scratch(3)
            .work(4 * Pass.LOOP_WORK));
  }

  private void keep(Workspace work) {
    Block block = work.block();
    float[] values = work.read(FieldName.VALUES);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] cores = work.read(CORES);
    float[] estimate = work.write(FieldName.ESTIMATE);
    float[] coverage = block.scratch();
    float[] level = block.scratch();
    float[] background = block.scratch();
    new LocalMean(work, narrow, coverage).of(values, level);
    new LocalMean(work, wide, coverage).of(values, background);
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            if (cores[i] > 0 && presence[i] != 0) {
              float own = background[i] + gain * (level[i] - background[i]);
              estimate[i] += Math.min(1, cores[i]) * (own - estimate[i]);
            }
          }
        });
  }
}
