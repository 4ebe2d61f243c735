package psdenoise.method.faint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import psdenoise.engine.block.AlignedBuffers;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.RowLoops;

/**
 * The {@link Template#score} of every line, for a run of samples at once. It works on copies, so
 * that the loops are vectorised, and serves one thread.
 */
final class LineScores {
  static final int LONGEST_RUN = 1024;

  private final List<Template> lines;
  private final Grid grid;
  private final float[][] sums;
  private final float[] scales;
  private final float[] centre;
  private final float[][] arms;
  private final float[] highest;

  /** The position at which the run enters each row. It spans rows, so that loops stay long. */
  private final List<int[]> rows = new ArrayList<>();

  private float[] band;
  private int start;

  LineScores(List<Template> lines, Grid grid) {
    this.lines = lines;
    this.grid = grid;
    AlignedBuffers buffers =
        new AlignedBuffers(lines.size() + 6, Math.min(LONGEST_RUN, grid.size()));
    sums = buffers.next(lines.size());
    scales = new float[lines.size()];
    for (int direction = 0; direction < scales.length; direction++) {
      scales[direction] = 1 / lines.get(direction).error;
    }
    centre = buffers.next();
    arms = buffers.next(4);
    highest = buffers.next();
  }

  /** Scores a run of a band's samples, of up to {@link #LONGEST_RUN}. */
  void score(float[] band, int start, int length) {
    this.band = band;
    this.start = start;
    rows.clear();
    for (int at = 0; at < length; at += grid.length(0) - rows.get(rows.size() - 1)[0]) {
      rows.add(grid.position(start + at));
    }
    Arrays.fill(highest, 0);
    System.arraycopy(band, start, centre, 0, length);
    for (int direction = 0; direction < sums.length; direction++) {
      Template line = lines.get(direction);
      float[] sum = sums[direction];
      // An arm has an even number of samples.
      for (int k = 1; k < line.arm; k += 2) {
        copy(line.step, -k, length, arms[0]);
        copy(line.step, k, length, arms[1]);
        copy(line.step, -k - 1, length, arms[2]);
        copy(line.step, k + 1, length, arms[3]);
        RowLoops.sum(k == 1 ? centre : sum, arms[0], arms[1], arms[2], arms[3], sum, length);
      }
      keepHighest(highest, sum, scales[direction], length);
    }
  }

  /** The greatest magnitude of any line's score at a sample of the run. */
  float highest(int x) {
    return highest[x];
  }

  /** The magnitude of one line's score there. */
  float magnitude(int direction, int x) {
    return scales[direction] * Math.abs(sums[direction][x]);
  }

  /** Copies the run, moved by a multiple of {@code step}, with zeros beyond the grid. */
  private void copy(int[] step, int steps, int length, float[] run) {
    long from = start + steps * grid.index(step);
    int first = (int) Math.max(0, -from);
    int end = (int) Math.min(length, grid.size() - from);
    if (end > first) {
      System.arraycopy(band, (int) (from + first), run, first, end - first);
    }
    // The flat copy has wrapped around wherever a sample left the grid, so those are cleared.
    int width = grid.length(0);
    int shift = steps * step[0];
    for (int index = 0, at = 0; at < length; index++) {
      int[] row = rows.get(index);
      int count = Math.min(length - at, width - row[0]);
      boolean outside = false;
      for (int axis = 1; axis < row.length; axis++) {
        int moved = row[axis] + steps * step[axis];
        outside |= moved < 0 || moved >= grid.length(axis);
      }
      int before = outside ? count : Math.min(count, -shift - row[0]);
      for (int x = 0; x < before; x++) {
        run[at + x] = 0;
      }
      for (int x = Math.max(0, width - shift - row[0]); x < count; x++) {
        run[at + x] = 0;
      }
      at += count;
    }
  }

  /** A running maximum of scaled magnitudes. */
  private static void keepHighest(float[] highest, float[] sums, float scale, int length) {
    for (int x = 0; x < length; x++) {
      highest[x] += RowLoops.positivePart(scale * Math.abs(sums[x]) - highest[x]);
    }
  }
}
