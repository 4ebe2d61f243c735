package psdenoise.engine.filter;

import java.util.Arrays;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Tiling;
import psdenoise.engine.block.Workers;

/** A symmetric filter of a few taps along one axis, with zeros beyond the ends. */
public final class ShortFilter {
  /** Most samples filtered at a time, so that one copy per tap stays in the cache. */
  private static final int RUN = 1024;

  private final float[] taps;
  private final int radius;

  public ShortFilter(float[] taps) {
    this.taps = taps;
    radius = taps.length / 2;
  }

  /** Filters in place. */
  public void apply(Block block, int axis, float[] values) {
    apply(block.grid(), block.workers(), axis, values, values);
  }

  /** The {@code target} may be the values' own array. */
  void apply(Grid grid, Workers workers, int axis, float[] values, float[] target) {
    int length = grid.length(axis);
    int stride = grid.stride(axis);
    int run = Tiling.evenShare(axis == 0 ? length : stride, RUN);
    int parts = axis == 0 ? 1 : (stride - 1) / run + 1;
    workers.forEach(
        grid.size() / length / stride * parts,
        () -> {
          float[][] copies = new float[taps.length + 1][run + 2 * radius];
          return task -> {
            int start = task / parts * stride * length + task % parts * run;
            if (axis == 0) {
              alongRow(values, target, start, length, run, copies);
            } else {
              int width = Math.min(run, stride - task % parts * run);
              acrossRows(values, target, start, length, stride, width, copies);
            }
          };
        });
  }

  /**
   * Filters along the first axis, with a shifted copy for each tap. The first copy keeps the end of
   * the previous run, which may have been overwritten in the field.
   */
  private void alongRow(
      float[] values, float[] target, int start, int length, int run, float[][] copies) {
    float[] first = copies[0];
    Arrays.fill(first, 0, radius, 0);
    for (int at = 0; at < length; at += run) {
      int count = Math.min(run + radius, length - at);
      System.arraycopy(values, start + at, first, radius, count);
      Arrays.fill(first, radius + count, first.length, 0);
      for (int tap = 1; tap < taps.length; tap++) {
        System.arraycopy(first, tap, copies[tap], 0, run);
      }
      combine(copies, 0, target, start + at, Math.min(run, count));
      System.arraycopy(first, run, first, 0, radius);
    }
  }

  /** Filters along any other axis, with a ring buffer of the rows around the present one. */
  private void acrossRows(
      float[] values,
      float[] target,
      int start,
      int length,
      int stride,
      int width,
      float[][] copies) {
    for (int row = -radius; row < length + radius; row++) {
      float[] copy = copies[(row + radius) % taps.length];
      if (row >= 0 && row < length) {
        System.arraycopy(values, start + row * stride, copy, 0, width);
      } else {
        Arrays.fill(copy, 0);
      }
      if (row >= radius) {
        combine(copies, row - radius, target, start + (row - radius) * stride, width);
      }
    }
  }

  private void combine(float[][] copies, int first, float[] target, int at, int width) {
    int count = taps.length;
    float[] sum = copies[count];
    RowLoops.setScaled(sum, taps[radius], copies[(first + radius) % count], width);
    int tap = 0;
    for (; tap + 1 < radius; tap += 2) {
      RowLoops.addPairs(
          sum,
          taps[tap],
          copies[(first + tap) % count],
          copies[(first + count - 1 - tap) % count],
          taps[tap + 1],
          copies[(first + tap + 1) % count],
          copies[(first + count - 2 - tap) % count],
          width);
    }
    if (tap < radius) {
      RowLoops.addPair(
          sum,
          taps[tap],
          copies[(first + tap) % count],
          copies[(first + count - 1 - tap) % count],
          width);
    }
    System.arraycopy(sum, 0, target, at, width);
  }
}
