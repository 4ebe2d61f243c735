package psdenoise.engine.kernel;

import java.util.Arrays;
import psdenoise.engine.block.AlignedBuffers;
import psdenoise.engine.block.Grid;
import psdenoise.engine.penalty.Penalty;

/**
 * The portable sums with patches whose largest penalty counts: offset after offset, over compact
 * copies of the tile with its patch margin. For one offset, pooling is a separable filter over the
 * penalties.
 */
final class PatchSum implements Runnable {
  private final Tile tile;
  private final TileLayout layout;
  private final Patch patch;
  private final int size;

  /** Where the tile's rows start among the pooled penalties, which lie at patch corners. */
  private final int[] cornerRows;

  private final int[] patchedRows;
  private final ComparedSamples own;
  private final float[][] others;
  private final float[] penalties;
  private final float[] unpooled;
  private final float[] first;
  private final float[] second;
  private final float[] weightSum;
  private final float[] valueSum;

  PatchSum(Tile tile) {
    this.tile = tile;
    layout = tile.layout;
    patch = tile.weighting.patch;
    Grid patched = layout.patched;
    size = patched.size();
    cornerRows = patched.rowStarts(new int[patched.dimensions()], layout.shape);
    patchedRows = patched.rowStarts(new int[patched.dimensions()], patched.lengths());
    Penalty.Form form = tile.weighting.penalty.form;
    AlignedBuffers buffers =
        new AlignedBuffers(ComparedSamples.buffers(form) + form.tables() + 5, size);
    own = new ComparedSamples(form, buffers);
    others = buffers.next(form.tables());
    penalties = buffers.next();
    unpooled = others[0];
    first = buffers.next();
    second = buffers.next();
    weightSum = buffers.next();
    valueSum = buffers.next();
  }

  @Override
  public void run() {
    own.load(tile, (source, target) -> copyPatched(source, 0, target));
    Arrays.fill(weightSum, 0);
    Arrays.fill(valueSum, 0);
    for (int k = 0; k < layout.shifts.length; k++) {
      if ((k + 1) % Kernel.OFFSETS_BETWEEN_CANCEL_CHECKS == 0) {
        tile.workers.checkCancelled();
      }
      add(layout.shifts[k], tile.weighting.stencil.weight(k));
    }
    tile.takeSums(weightSum, valueSum, cornerRows);
  }

  private void add(int shift, float location) {
    for (int table = 0; table < others.length; table++) {
      copyPatched(tile.tables[table], shift, others[table]);
    }
    own.compare(others, penalties, size);
    copyPatched(tile.presence, shift, first);
    PortableLoops.toAdaptations(penalties, first, size);
    int valid = pool();
    copyRows(tile.presence, layout.rows, shift, first, cornerRows, layout.shape[0]);
    copyRows(tile.values, layout.rows, shift, second, cornerRows, layout.shape[0]);
    PortableLoops.addAdapted(penalties, first, second, location, weightSum, valueSum, valid);
  }

  /** Pools the penalties along each axis in turn, and returns how many of them are complete. */
  private int pool() {
    int valid = size;
    for (int axis = 0; axis < patch.radii.length; axis++) {
      int stride = layout.patched.stride(axis);
      int radius = patch.radii[axis];
      float[] original = penalties;
      if (radius > 1) {
        System.arraycopy(penalties, 0, unpooled, 0, valid);
        original = unpooled;
      }
      valid -= 2 * radius * stride;
      for (int shift = 1; shift < 2 * radius; shift += 2) {
        System.arraycopy(original, shift * stride, first, 0, valid);
        System.arraycopy(original, (shift + 1) * stride, second, 0, valid);
        PortableLoops.leastAdaptation(penalties, first, second, valid);
      }
    }
    return valid;
  }

  private void copyPatched(float[] source, int shift, float[] target) {
    copyRows(source, layout.patchedRows, shift, target, patchedRows, layout.patched.length(0));
  }

  private static void copyRows(
      float[] source, int[] sourceRows, int shift, float[] target, int[] targetRows, int width) {
    for (int row = 0; row < sourceRows.length; row++) {
      System.arraycopy(source, sourceRows[row] + shift, target, targetRows[row], width);
    }
  }
}
