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
  private static final int LONGEST_RUN = 1024;

  private final List<Template> lines;
  private final Grid grid;
  private final float[] band;
  private final float[][] scores;
  private final float[] centre;
  private final float[][] arms;
  private final float[] highest;

  /** The position at which the run enters each row. It spans rows, so that loops stay long. */
  private final List<int[]> rows = new ArrayList<>();

  private int start;

  LineScores(List<Template> lines, Grid grid, float[] band) {
    this.lines = lines;
    this.grid = grid;
    this.band = band;
    AlignedBuffers buffers =
        new AlignedBuffers(lines.size() + 6, Math.min(LONGEST_RUN, grid.size()));
    scores = buffers.next(lines.size());
    centre = buffers.next();
    arms = buffers.next(4);
    highest = buffers.next();
  }

  /** Scores up to {@code most} samples from an index on, and returns how many. */
  int moveTo(int start, int most) {
    int length = Math.min(most, LONGEST_RUN);
    this.start = start;
    rows.clear();
    for (int at = 0; at < length; at += grid.length(0) - rows.get(rows.size() - 1)[0]) {
      rows.add(grid.position(start + at));
    }
    Arrays.fill(highest, 0);
    System.arraycopy(band, start, centre, 0, length);
    for (int direction = 0; direction < scores.length; direction++) {
      Template line = lines.get(direction);
      float[] score = scores[direction];
      float scale = 1 / line.error;
      RowLoops.setScaled(score, scale, centre, length);
      // An arm has an even number of samples.
      for (int k = 1; k < line.arm; k += 2) {
        copy(line.step, -k, length, arms[0]);
        copy(line.step, k, length, arms[1]);
        copy(line.step, -k - 1, length, arms[2]);
        copy(line.step, k + 1, length, arms[3]);
        RowLoops.addPairs(score, scale, arms[0], arms[1], scale, arms[2], arms[3], length);
      }
      keepHighest(highest, score, length);
    }
    return length;
  }

  /** The greatest magnitude of any line's score at a sample of the run. */
  float highest(int x) {
    return highest[x];
  }

  /** How many samples of the run have a score beyond a threshold. */
  int countAbove(float threshold, int length) {
    int count = 0;
    for (int x = 0; x < length; x++) {
      count += highest[x] > threshold ? 1 : 0;
    }
    return count;
  }

  /** The line that has the greatest score. */
  Template best(int x) {
    int best = 0;
    for (int direction = 1; direction < scores.length; direction++) {
      best = Math.abs(scores[direction][x]) > Math.abs(scores[best][x]) ? direction : best;
    }
    return lines.get(best);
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

  /** A running maximum of magnitudes. */
  private static void keepHighest(float[] highest, float[] scores, int length) {
    for (int x = 0; x < length; x++) {
      highest[x] += RowLoops.positivePart(Math.abs(scores[x]) - highest[x]);
    }
  }
}
