package psdenoise.method.faint;

import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.filter.Indices;
import psdenoise.method.Pass;
import psdenoise.method.RemovedInSigmas;
import psdenoise.method.Stage;
import psdenoise.method.Tallies;
import psdenoise.method.Workspace;

/**
 * Looks for a peak in the power spectrum of what was removed, as fringes or a lattice leave one.
 * The spectrum is the mean over some square tiles of each block.
 */
public final class CheckPattern implements Stage {
  private static final String PEAKS = "blocks with a peak in the removed spectrum";
  private static final int SIDE = 32;

  /** One tile in this many is analysed, but the count stays between the two limits below. */
  private static final int SHARE_OF_TILES = 16;

  private static final int LEAST_TILES = 16;
  private static final int MOST_TILES = 256;

  /** Range of distances to the frequencies that a peak is compared with; it leaks into the next. */
  private static final int NEAREST = 2;

  private static final int FARTHEST = 4;

  /**
   * Floor for the power that a peak is compared with, where white noise has 1. It keeps frequencies
   * that were mostly not removed from making their neighbours look like peaks.
   */
  private static final double LEAST_STANDARD = 0.7;

  /** Least ratio of a peak to its surroundings; the spectrum of real noise is never quite flat. */
  private static final double LEAST_RATIO = 3;

  private final int[] plane;
  private final Correlation noise;

  /** {@code plane} holds the most finely sampled axes. Nothing is checked unless there are two. */
  public CheckPattern(int[] plane, Correlation noise) {
    this.noise = noise;
    this.plane = plane;
  }

  public static boolean fails(Tallies tallies) {
    return tallies.get(PEAKS) > 0;
  }

  @Override
  public List<Pass> passes() {
    return plane.length < 2
        ? Collections.emptyList()
        : Collections.singletonList(Pass.pointwise(this::check).reads(RemovedInSigmas.FIELD));
  }

  private void check(Workspace work) {
    Grid grid = work.block().grid();
    int[] sides = grid.perAxis(axis -> axis == plane[0] || axis == plane[1] ? SIDE : 1);
    Grid tiles = grid.resized(grid.perAxis(axis -> grid.length(axis) / sides[axis]));
    int taken =
        Math.min(
            tiles.size(),
            Math.max(LEAST_TILES, Math.min(MOST_TILES, tiles.size() / SHARE_OF_TILES)));
    float[] removed = work.read(RemovedInSigmas.FIELD);
    double[][] power = new double[SIDE][SIDE];
    for (long k = 0; k < taken; k++) {
      int[] tile = tiles.position(Indices.stratified(k, taken, tiles.size()));
      int corner = (int) grid.index(grid.perAxis(axis -> tile[axis] * sides[axis]));
      addPower(removed, grid, corner, 1.0 / taken, power);
    }
    // The mean of n exponential numbers exceeds this less than once in 10¹³ times.
    double chance = 1 + 8 / Math.sqrt(taken) + 25.0 / taken;
    if (highestPeak(power) > Math.max(LEAST_RATIO, chance)) {
      work.tallies().add(PEAKS, 1);
    }
  }

  private void addPower(float[] removed, Grid grid, int corner, double weight, double[][] power) {
    double[][][] rows = new double[SIDE][2][SIDE];
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        rows[y][0][x] = removed[corner + x * grid.stride(plane[0]) + y * grid.stride(plane[1])];
      }
      transform(rows[y]);
    }
    double[][] column = new double[2][SIDE];
    for (int x = 0; x < SIDE; x++) {
      for (int y = 0; y < SIDE; y++) {
        column[0][y] = rows[y][0][x];
        column[1][y] = rows[y][1][x];
      }
      transform(column);
      for (int y = 0; y < SIDE; y++) {
        power[y][x] += weight * (column[0][y] * column[0][y] + column[1][y] * column[1][y]);
      }
    }
  }

  private static void transform(double[][] realAndImaginary) {
    FastFourierTransformer.transformInPlace(
        realAndImaginary, DftNormalization.UNITARY, TransformType.FORWARD);
  }

  /**
   * The largest ratio of a frequency's power to that beside it. Stripes raise a whole row or column
   * of the spectrum, so a peak must stand out from both. Stripes that are already known are left
   * out, as they have a note of their own.
   */
  private double highestPeak(double[][] power) {
    double highest = 0;
    for (int y = noise.hasStripes(plane[1]) ? 1 : 0; y < SIDE; y++) {
      for (int x = noise.hasStripes(plane[0]) ? 1 : 0; x < SIDE; x++) {
        double inRow = 0;
        double inColumn = 0;
        for (int k = NEAREST; k <= FARTHEST; k++) {
          inRow += power[y][(x + k) % SIDE] + power[y][(x + SIDE - k) % SIDE];
          inColumn += power[(y + k) % SIDE][x] + power[(y + SIDE - k) % SIDE][x];
        }
        double standard = Math.max(inRow, inColumn) / (2 * (FARTHEST - NEAREST + 1));
        highest = Math.max(highest, power[y][x] / Math.max(LEAST_STANDARD, standard));
      }
    }
    return highest;
  }
}
