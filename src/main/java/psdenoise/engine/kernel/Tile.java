package psdenoise.engine.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import psdenoise.engine.block.ArrayPool;
import psdenoise.engine.block.BoxCopier;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;
import psdenoise.engine.penalty.Penalty;
import psdenoise.engine.volume.Presence;

/**
 * One thread's copy of a tile with its neighbours, in buffers of one {@link TileLayout}. The whole
 * step happens here, while they are in the cache, so a step passes over the block only once.
 *
 * <p>A kernel may compute what it likes for the places between the rows; they are never stored.
 */
final class Tile implements AutoCloseable {
  /** How far past the last index a kernel may run, so that it needs no loop for a remainder. */
  static final int SLACK = 32;

  final Weighting weighting;
  final TileLayout layout;
  final Workers workers;

  /** The penalty's tables and the values to average, for the tile and all its neighbours. */
  final float[][] tables;

  final float[] values;

  /** 1 where a sample exists. Only loaded if patches or missing samples need it. */
  final float[] presence;

  /** The strength N / λ and the estimate θ, for the tile and the margin of its patches. */
  final float[] strength;

  final float[] mean;

  /** The kernel's results: Σ w, and Σ w · value. */
  final float[] weightSum;

  final float[] valueSum;

  private final List<float[]> borrowed = new ArrayList<>();
  private final BoxCopier whole;
  private final BoxCopier patched;
  private final BoxCopier core;

  Tile(Weighting weighting, TileLayout layout, Workers workers) {
    this.weighting = weighting;
    this.layout = layout;
    this.workers = workers;
    Grid grid = weighting.grid;
    int[] lengths = layout.padded.lengths();
    int[] allRows = layout.padded.rowStarts(new int[lengths.length], lengths);
    int[] radii = weighting.patch.radii;
    whole = new BoxCopier(grid, layout.steps, layout.margin, lengths, allRows);
    patched =
        new BoxCopier(grid, layout.steps, radii, layout.patched.lengths(), layout.patchedRows);
    core = newCore();
    tables = new float[weighting.penalty.form.tables()][];
    Arrays.setAll(tables, table -> borrow());
    values = borrow();
    presence = borrow();
    strength = borrow();
    mean = weighting.penalty.form == Penalty.Form.SQUARED ? tables[0] : borrow();
    weightSum = borrow();
    valueSum = borrow();
    // Clears what lies between the rows. It would be scaled again for every tile until it was
    // subnormal, and such numbers are slow.
    for (float[] reworked : new float[][] {strength, weightSum, valueSum, tables[0], presence}) {
      Arrays.fill(reworked, 0, layout.padded.size(), 0);
    }
  }

  void load(int[] origin, float[] source) {
    Penalty penalty = weighting.penalty;
    whole.moveTo(origin);
    patched.moveTo(origin);
    core.moveTo(origin);
    penalty.load(whole, patched, tables, mean);
    if (weighting.patch.size() > 1 || (penalty.isPending() && !weighting.presence.complete)) {
      whole.read(weighting.presence.flags, presence, 0);
    } else if (!weighting.presence.complete) {
      core.read(weighting.presence.flags, presence, 0);
    }
    if (penalty.isPending()) {
      Presence loaded = new Presence(presence, weighting.presence.complete);
      penalty.settle(tables[0], loaded, values, layout.padded.size());
      whole.fillOutside(tables[0], penalty.form.absent(0));
    }
    whole.read(source, values, 0);
    patched.read(penalty.weightSums, strength, 0);
    int beyond = layout.first - layout.patchedRows[0];
    scale(strength, penalty.factor, layout.first - beyond, layout.end + beyond);
  }

  /**
   * Copies the sums from a kernel's own buffers, in which the tile's rows start at {@code rows}.
   */
  void takeSums(float[] weights, float[] weighted, int[] rows) {
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(weights, rows[row], weightSum, layout.rows[row], layout.shape[0]);
      System.arraycopy(weighted, rows[row], valueSum, layout.rows[row], layout.shape[0]);
    }
  }

  /** Divides the sums, and writes the results to where the tile was loaded from. */
  void store(PseudoCounts pseudoCounts, float[] weightSums, float[] means) {
    finish(pseudoCounts);
    core.write(weightSum, weightSums);
    core.write(valueSum, means);
  }

  /** Divides the sums, and returns a task that stores a copy of the results later. */
  Runnable storeLater(int[] origin, float[] weightSums, float[] means) {
    finish(PseudoCounts.NONE);
    ArrayPool pool = workers.tileBuffers();
    float[] sums = pool.takeAtLeast(layout.padded.size() + SLACK);
    float[] averages = pool.takeAtLeast(layout.padded.size() + SLACK);
    System.arraycopy(weightSum, layout.first, sums, layout.first, layout.end - layout.first);
    System.arraycopy(valueSum, layout.first, averages, layout.first, layout.end - layout.first);
    BoxCopier target = newCore();
    return () -> {
      target.moveTo(origin);
      target.write(sums, weightSums);
      target.write(averages, means);
      pool.give(sums);
      pool.give(averages);
    };
  }

  private BoxCopier newCore() {
    return new BoxCopier(
        weighting.grid, layout.steps, new int[layout.shape.length], layout.shape, layout.rows);
  }

  private void finish(PseudoCounts pseudoCounts) {
    boolean complete = weighting.presence.complete;
    if (!complete) {
      keepFromZero(weightSum, presence, layout.first, layout.end);
    }
    pseudoCounts.add(weightSum, valueSum, layout.first, layout.end);
    divide(valueSum, weightSum, layout.first, layout.end);
    if (!complete) {
      mask(weightSum, valueSum, presence, layout.first, layout.end);
    }
  }

  @Override
  public void close() {
    borrowed.forEach(workers.tileBuffers()::give);
  }

  private float[] borrow() {
    float[] buffer = workers.tileBuffers().takeAtLeast(layout.padded.size() + SLACK);
    borrowed.add(buffer);
    return buffer;
  }

  private static void scale(float[] values, float factor, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] *= factor;
    }
  }

  /** Gives missing samples the weight sum 1, so that the division needs no branch. */
  private static void keepFromZero(float[] weightSum, float[] presence, int from, int to) {
    for (int i = from; i < to; i++) {
      weightSum[i] = presence[i] * weightSum[i] + (1 - presence[i]);
    }
  }

  private static void divide(float[] values, float[] divisors, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] /= divisors[i];
    }
  }

  private static void mask(float[] first, float[] second, float[] presence, int from, int to) {
    for (int i = from; i < to; i++) {
      first[i] *= presence[i];
      second[i] *= presence[i];
    }
  }
}
