package psdenoise.method.series;

import java.util.Collections;
import java.util.List;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.BinnedWindow;
import psdenoise.engine.filter.Binning;
import psdenoise.engine.filter.RowLoops;
import psdenoise.engine.volume.VarianceLaw;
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
  private static final float SMOOTHED_SHARE = 0.3f;

  /**
   * Powers, relative to the noise's in the window, at which a structure or a change counts half.
   */
  private static final double HALF_STRUCTURE = 4;

  private static final double HALF_CHANGE = 1.5;
  private static final int SUMS = 7;

  private final Grid grid;
  private final AssumedNoise noise;
  private final BinnedWindow window;

  KeepChanges(Grid grid, AssumedNoise noise) {
    this.grid = grid;
    this.noise = noise;
    window = new BinnedWindow(WINDOW_SIGMA, grid);
  }

  @Override
  public List<Pass> passes() {
    int[] reach = grid.perAxis(axis -> 2 * window.radius(axis) + window.binReach(axis));
    return Collections.singletonList(
        noise
            .usedBy(Pass.within(reach, this::add))
            .reads(FieldName.VALUES, FieldName.PRESENCE, SeriesStages.MEAN)
            .updates(FieldName.ESTIMATE)
            .scratch(SUMS)
            .work(4 * Pass.LOOP_WORK));
  }

  private void add(Workspace work) {
    Binning binning = Binning.fine(work.block());
    float[] presence = work.read(FieldName.PRESENCE);
    float[] estimate = work.write(FieldName.ESTIMATE);
    LocalNoise local = noise.in(work);
    Sums sums = new Sums(work, binning, local);
    window.apply(binning, sums.coverage, sums.level, sums.excess, sums.squares, sums.products);
    // The fitted lines overwrite two of the sums. Each sample then gets the mean of the lines whose
    // windows cover it.
    float[] slopes = sums.squares;
    float[] intercepts = sums.products;
    fitLines(binning, local.law(), sums, slopes, intercepts);
    window.apply(binning, slopes, intercepts);
    binning.interpolateAll(
        (row, lines) -> {
          float[] levels = row.copy(estimate);
          addLines(levels, row.copy(presence), lines[0], lines[1], lines[2], row.length());
          row.store(levels, estimate);
        },
        slopes,
        intercepts,
        sums.coverage);
  }

  private void fitLines(
      Binning binning, VarianceLaw law, Sums sums, float[] slopes, float[] intercepts) {
    double noisePower = window.noisePower(noise.correlation);
    binning.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double coverage = sums.coverage[i];
            double level = sums.level[i] / coverage;
            double excess = sums.excess[i] / coverage;
            double structure = sums.squares[i] / coverage - level * level;
            double slope = (sums.products[i] / coverage - level * excess) / structure;
            double chance = noisePower * law.variance(level) * sums.factor[i] / sums.present[i];
            double share =
                sums.present[i]
                    * fadeIn(structure / (HALF_STRUCTURE * chance))
                    * fadeIn(
                        (excess * excess + slope * slope * structure) / (HALF_CHANGE * chance));
            boolean fitted = sums.present[i] != 0 && structure > 0;
            slopes[i] = fitted ? (float) (share * slope) : 0;
            intercepts[i] = fitted ? (float) (share * (excess - slope * level)) : 0;
          }
        });
  }

  private static double fadeIn(double ratio) {
    return ratio * ratio / (ratio * ratio + 1);
  }

  private static void addLines(
      float[] levels,
      float[] presence,
      float[] slopes,
      float[] intercepts,
      float[] coverage,
      int length) {
    for (int i = 0; i < length; i++) {
      levels[i] +=
          presence[i] * (slopes[i] * levels[i] + intercepts[i]) / (coverage[i] + Float.MIN_NORMAL);
    }
  }

  /** The terms of the fit on the bins, and then their local means. */
  private static final class Sums {
    /** The share of a bin's samples that exist, and that times their factor on the noise. */
    final float[] present;

    final float[] factor;
    final float[] coverage;
    final float[] level;
    final float[] excess;
    final float[] squares;
    final float[] products;

    Sums(Workspace work, Binning binning, LocalNoise local) {
      Block block = work.block();
      present = block.scratch();
      factor = block.scratch();
      coverage = block.scratch();
      level = block.scratch();
      excess = block.scratch();
      squares = block.scratch();
      products = block.scratch();
      float[] presence = work.read(FieldName.PRESENCE);
      float[] values = work.read(FieldName.VALUES);
      float[] mean = work.read(SeriesStages.MEAN);
      float[] estimate = work.read(FieldName.ESTIMATE);
      binning.average(
          (row, sums) -> {
            int length = row.length();
            float[] flags = row.copy(presence);
            float[] levels = row.copy(estimate);
            float[] excesses = row.copy(values);
            toExcesses(excesses, row.copy(mean), levels, flags, length);
            RowLoops.multiply(levels, flags, length);
            RowLoops.addScaled(sums[0], 1, flags, length);
            RowLoops.addProducts(sums[1], flags, local.factors(row), length);
            RowLoops.addScaled(sums[2], 1, levels, length);
            RowLoops.addScaled(sums[3], 1, excesses, length);
            RowLoops.addProducts(sums[4], levels, levels, length);
            RowLoops.addProducts(sums[5], levels, excesses, length);
          },
          present,
          factor,
          level,
          excess,
          squares,
          products);
      binning.forRanges((from, to) -> System.arraycopy(present, from, coverage, from, to - from));
    }

    private static void toExcesses(
        float[] values, float[] means, float[] levels, float[] presence, int length) {
      for (int i = 0; i < length; i++) {
        values[i] = presence[i] * (values[i] - means[i] + SMOOTHED_SHARE * (means[i] - levels[i]));
      }
    }
  }
}
