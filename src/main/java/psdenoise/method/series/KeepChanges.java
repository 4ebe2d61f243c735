package psdenoise.method.series;

import java.util.Collections;
import java.util.List;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.TentWindow;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.LocalNoise;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/**
 * Gives each structure back its brightness in this frame.
 *
 * <p>A faint change of a whole cell passes the tests between frames, although smoothing the frame
 * alone would have kept it. So wherever the estimate has structure, what the frame holds beyond it
 * is fitted by a line in the estimate, and added. That lets in the noise of only two numbers for
 * each window.
 */
final class KeepChanges implements Stage {
  private static final double WINDOW_SIGMA = 4;

  /** Weight of what smoothing took from the mean; below 1, as the estimate follows some noise. */
  private static final float SMOOTHED_SHARE = 0.5f;

  /**
   * Powers, relative to the noise's in the window, at which a structure or a change counts half.
   */
  private static final double HALF_STRUCTURE = 4;

  private static final double HALF_CHANGE = 1.5;
  private static final int SUMS = 5;

  private final Grid grid;
  private final AssumedNoise noise;
  private final TentWindow window;

  KeepChanges(Grid grid, AssumedNoise noise) {
    this.grid = grid;
    this.noise = noise;
    window = new TentWindow(WINDOW_SIGMA, grid);
  }

  @Override
  public List<Pass> passes() {
    return Collections.singletonList(
        noise
            .usedBy(Pass.within(grid.perAxis(axis -> 2 * window.radius(axis)), this::add))
            .reads(FieldName.VALUES, FieldName.PRESENCE, SeriesStages.MEAN)
            .updates(FieldName.ESTIMATE)
            .scratch(SUMS)
            .work(10 * Pass.LOOP_WORK));
  }

  private void add(Workspace work) {
    Block block = work.block();
    float[] presence = work.read(FieldName.PRESENCE);
    float[] estimate = work.write(FieldName.ESTIMATE);
    Sums sums = new Sums(work);
    window.apply(block, sums.coverage, sums.level, sums.excess, sums.squares, sums.products);
    // The fitted lines overwrite two of the sums. Each sample then gets the mean of the lines whose
    // windows cover it.
    float[] slopes = sums.squares;
    float[] intercepts = sums.products;
    fitLines(work, sums, slopes, intercepts);
    window.apply(block, slopes, intercepts);
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            estimate[i] +=
                presence[i] == 0 ? 0 : (slopes[i] * estimate[i] + intercepts[i]) / sums.coverage[i];
          }
        });
  }

  private void fitLines(Workspace work, Sums sums, float[] slopes, float[] intercepts) {
    LocalNoise local = noise.in(work);
    float[] presence = work.read(FieldName.PRESENCE);
    double noisePower = window.noisePower(noise.correlation);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                double coverage = sums.coverage[i];
                double level = sums.level[i] / coverage;
                double excess = sums.excess[i] / coverage;
                double structure = sums.squares[i] / coverage - level * level;
                double slope = (sums.products[i] / coverage - level * excess) / structure;
                double chance = noisePower * local.variance(i, level);
                double share =
                    fadeIn(structure / (HALF_STRUCTURE * chance))
                        * fadeIn(
                            (excess * excess + slope * slope * structure) / (HALF_CHANGE * chance));
                boolean fitted = presence[i] != 0 && structure > 0;
                slopes[i] = fitted ? (float) (share * slope) : 0;
                intercepts[i] = fitted ? (float) (share * (excess - slope * level)) : 0;
              }
            });
  }

  private static double fadeIn(double ratio) {
    return ratio * ratio / (ratio * ratio + 1);
  }

  /** The terms of the fit, and then their local means. */
  private static final class Sums {
    final float[] coverage;
    final float[] level;
    final float[] excess;
    final float[] squares;
    final float[] products;

    Sums(Workspace work) {
      Block block = work.block();
      coverage = block.scratch();
      level = block.scratch();
      excess = block.scratch();
      squares = block.scratch();
      products = block.scratch();
      float[] presence = work.read(FieldName.PRESENCE);
      float[] values = work.read(FieldName.VALUES);
      float[] mean = work.read(SeriesStages.MEAN);
      float[] estimate = work.read(FieldName.ESTIMATE);
      block.forRanges(
          (from, to) -> {
            for (int i = from; i < to; i++) {
              coverage[i] = presence[i];
              level[i] = presence[i] * estimate[i];
              excess[i] =
                  presence[i] * (values[i] - mean[i] + SMOOTHED_SHARE * (mean[i] - estimate[i]));
              squares[i] = level[i] * level[i];
              products[i] = level[i] * excess[i];
            }
          });
    }
  }
}
