package psdenoise.engine;

import java.util.Arrays;

/** The kernel for any Java: offset after offset, over a whole tile copied to aligned buffers. */
final class PortableKernel implements Kernel {
  /** Without patches a tile's buffers fit the first-level cache. */
  private static final int TILE = 1024;

  /** With patches a tile is a compact box, large enough for its margin not to dominate. */
  private static final int PATCH_TILE = 8192;

  private static final int PATCH_ROW = 128;

  @Override
  public Tiling tiling(Weighting weighting) {
    return weighting.patch.size() == 1
        ? Tiling.contiguous(weighting.grid, TILE)
        : Tiling.compact(weighting.grid, PATCH_ROW, PATCH_TILE);
  }

  @Override
  public TileSum newTileSum(Weighting weighting, int[] shape, float[] values, Workers workers) {
    return new ByOffset(weighting, shape, values, workers);
  }

  /** All buffers have the shape of a tile with its patch margin. */
  private static final class ByOffset implements TileSum {
    private final Weighting weighting;
    private final float[] source;
    private final Workers workers;
    private final int[] noOffset;
    private final Window core;
    private final Window window;
    private final int size;

    /** For two offsets, which are added together. */
    private final float[][] weights;

    private final float[][] values;
    private final float[] spare;
    private final float[] unpooled;
    private final float[] weightSum;
    private final float[] valueSum;
    private final Penalty.Comparison comparison;

    ByOffset(Weighting weighting, int[] shape, float[] source, Workers workers) {
      this.weighting = weighting;
      this.source = source;
      this.workers = workers;
      noOffset = new int[shape.length];
      core = new Window(weighting.grid, shape);
      window =
          new Window(
              weighting.grid,
              weighting.grid.perAxis(axis -> shape[axis] + 2 * weighting.patch.radii[axis]));
      size = window.size();
      Buffers buffers = new Buffers(8 + Penalty.BUFFERS, size);
      weights = new float[][] {buffers.next(), buffers.next()};
      values = new float[][] {buffers.next(), buffers.next()};
      spare = buffers.next();
      unpooled = buffers.next();
      weightSum = buffers.next();
      valueSum = buffers.next();
      comparison = weighting.penalty.newComparison(buffers);
    }

    @Override
    public void run(int[] origin, float[] weightSums, float[] valueSums) {
      Stencil stencil = weighting.stencil;
      boolean pointwise = weighting.patch.size() == 1;
      int[] patchOrigin =
          weighting.grid.perAxis(axis -> origin[axis] - weighting.patch.radii[axis]);
      window.moveTo(patchOrigin, noOffset);
      comparison.load(window);
      Arrays.fill(weightSum, 0);
      Arrays.fill(valueSum, 0);
      int waiting = 0;
      for (int k = 0; k < stencil.size(); k++) {
        if ((k + 1) % OFFSETS_BETWEEN_CANCEL_CHECKS == 0) {
          workers.checkCancelled();
        }
        if (!window.moveTo(patchOrigin, stencil.offset(k))) {
          continue;
        }
        if (pointwise) {
          comparison.weigh(window, stencil.weight(k), weights[waiting]);
        } else {
          weighByPatch(origin, k, weights[waiting], values[waiting]);
        }
        window.read(source, values[waiting], 0);
        if (++waiting == 2) {
          Loops.accumulate(weights[0], values[0], weights[1], values[1], weightSum, valueSum, size);
          waiting = 0;
        }
      }
      if (waiting == 1) {
        Arrays.fill(weights[1], 0);
        Arrays.fill(values[1], 0);
        Loops.accumulate(weights[0], values[0], weights[1], values[1], weightSum, valueSum, size);
      }
      core.moveTo(origin, noOffset);
      core.write(weightSum, window, weightSums);
      core.write(valueSum, window, valueSums);
    }

    /** Leaves the window on the neighbours themselves, and not on their patches. */
    private void weighByPatch(int[] origin, int k, float[] penalties, float[] free) {
      comparison.compare(window, penalties);
      window.read(weighting.presence, spare, 0);
      Loops.multiply(penalties, spare, size);
      pool(penalties, free);
      window.moveTo(origin, weighting.stencil.offset(k));
      window.read(weighting.presence, spare, 0);
      Loops.toWeights(penalties, weighting.stencil.weight(k), spare, size);
    }

    /** A separable sum or maximum, two samples at a time. It lands in each patch's first corner. */
    private void pool(float[] penalties, float[] free) {
      int valid = size;
      for (int axis = 0; axis < noOffset.length; axis++) {
        int stride = window.stride(axis);
        int radius = weighting.patch.radii[axis];
        float[] original = penalties;
        if (radius > 1) {
          System.arraycopy(penalties, 0, unpooled, 0, valid);
          original = unpooled;
        }
        valid -= 2 * radius * stride;
        for (int shift = 1; shift < 2 * radius; shift += 2) {
          System.arraycopy(original, shift * stride, free, 0, valid);
          System.arraycopy(original, (shift + 1) * stride, spare, 0, valid);
          if (weighting.patch.summed) {
            Loops.add(penalties, free, spare, valid);
          } else {
            Loops.maximum(penalties, free, spare, valid);
          }
        }
      }
    }
  }
}
