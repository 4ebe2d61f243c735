package psdenoise.engine.filter;

import java.util.function.Consumer;
import psdenoise.engine.block.AlignedBuffers;
import psdenoise.engine.block.Block;

/**
 * One thread's copies of a run of a block's samples. They all begin at 0, so the JIT can vectorise
 * loops over them, which pays for the copying several times.
 */
public final class Row {
  private static final int MOST_ARRAYS = 14;

  /** The samples of a run that is no row of the grid, so that all arrays fit the fastest cache. */
  private static final int RUN = 512;

  private final float[][] arrays;
  private int taken;
  private int start;
  private int length;

  Row(int capacity) {
    arrays = new AlignedBuffers(MOST_ARRAYS, capacity).next(MOST_ARRAYS);
  }

  /** Runs a task on each run of a block's samples, in parallel. */
  public static void forEach(Block block, Consumer<Row> task) {
    int size = block.grid().size();
    block
        .workers()
        .forEach(
            (size - 1) / RUN + 1,
            () -> {
              Row row = new Row(Math.min(RUN, size));
              return run -> task.accept(row.moveTo(run * RUN, Math.min(RUN, size - run * RUN)));
            });
  }

  /** Moves to another run of samples, and frees all arrays that were taken. */
  Row moveTo(int first, int count) {
    start = first;
    length = count;
    taken = 0;
    return this;
  }

  public int length() {
    return length;
  }

  /** An array with any content. */
  public float[] spare() {
    return arrays[taken++];
  }

  public float[] copy(float[] field) {
    float[] copy = spare();
    System.arraycopy(field, start, copy, 0, length);
    return copy;
  }

  public void store(float[] values, float[] field) {
    System.arraycopy(values, 0, field, start, length);
  }

  /**
   * Sets the run of {@code target} to that of {@code from}, moved towards {@code to} by the shares.
   */
  public void blend(float[] from, float[] to, float[] shares, float[] target) {
    float[] blended = copy(from);
    float[] goal = copy(to);
    for (int i = 0; i < length; i++) {
      blended[i] += shares[i] * (goal[i] - blended[i]);
    }
    store(blended, target);
  }

  /** The index in the block of the first sample. */
  public int start() {
    return start;
  }
}
