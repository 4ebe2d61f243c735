package psdenoise.engine;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** Sums the weights, and the weighted samples, over every sample's neighbourhood. */
final class Kernel {
  /** Without patches a tile's buffers fit the first-level cache. */
  private static final int TILE = 1024;

  /** With patches a tile is a compact box, large enough for its margin not to dominate. */
  private static final int PATCH_TILE = 8192;

  private static final int PATCH_ROW = 128;

  private static final int OFFSETS_BETWEEN_CANCEL_CHECKS = 1024;

  private final Samples samples;
  private final int radius;
  private final Workers workers;
  private final Tiling tiling;

  Kernel(Samples samples, int patchRadius, Workers workers) {
    this.samples = samples;
    this.radius = patchRadius;
    this.workers = workers;
    tiling =
        radius == 0
            ? new Tiling(samples.grid(), TILE, TILE)
            : new Tiling(samples.grid(), PATCH_ROW, PATCH_TILE);
  }

  /** Reports the finished fraction to {@code progress}, from the calling thread only. */
  void sum(
      Stencil stencil,
      Penalty penalty,
      float[] weightSums,
      float[] valueSums,
      DoubleConsumer progress) {
    Thread caller = Thread.currentThread();
    int tiles = tiling.count();
    workers.forEach(
        tiles,
        () -> {
          TileSum sum = new TileSum(stencil, penalty);
          return tile -> {
            sum.run(tiling.origin(tile), weightSums, valueSums);
            if (Thread.currentThread() == caller) {
              progress.accept((double) tile / tiles);
            }
          };
        });
  }

  /** One thread's buffers. All have the shape of a tile with its patch margin. */
  private final class TileSum {
    private final Stencil stencil;
    private final int[] noOffset = new int[samples.grid().dimensions()];
    private final Window core = new Window(samples.grid(), tiling.shape());
    private final Window window =
        new Window(
            samples.grid(), Arrays.stream(tiling.shape()).map(n -> n + 2 * radius).toArray());
    private final int size = window.size();
    private final float[] values = new float[size];
    private final float[] spare = new float[size];
    private final float[] weightSum = new float[size];
    private final float[] valueSum = new float[size];
    private final Penalty.Comparison comparison;

    TileSum(Stencil stencil, Penalty penalty) {
      this.stencil = stencil;
      comparison = penalty.newComparison(size);
    }

    void run(int[] origin, float[] weightSums, float[] valueSums) {
      core.moveTo(origin, noOffset);
      if (isEmpty()) {
        return;
      }
      int[] patchOrigin = Arrays.stream(origin).map(x -> x - radius).toArray();
      window.moveTo(patchOrigin, noOffset);
      comparison.load(window);
      Arrays.fill(weightSum, 0);
      Arrays.fill(valueSum, 0);
      for (int k = 0; k < stencil.size(); k++) {
        if ((k + 1) % OFFSETS_BETWEEN_CANCEL_CHECKS == 0) {
          workers.checkCancelled();
        }
        if (!window.moveTo(patchOrigin, stencil.offset(k))) {
          continue;
        }
        if (radius == 0) {
          window.read(samples.values, values, 0);
          comparison.accumulate(window, stencil.weight(k), values, weightSum, valueSum);
        } else {
          addByPatch(origin, k);
        }
      }
      core.write(weightSum, window, weightSums);
      core.write(valueSum, window, valueSums);
    }

    private boolean isEmpty() {
      core.read(samples.presence, spare, 0);
      for (int i = 0; i < core.size(); i++) {
        if (spare[i] != 0) {
          return false;
        }
      }
      return true;
    }

    private void addByPatch(int[] origin, int k) {
      float[] penalties = comparison.penalties;
      comparison.compare(window);
      window.read(samples.presence, spare, 0);
      Loops.multiply(penalties, spare, size);
      int valid = largestInPatch(penalties);
      window.moveTo(origin, stencil.offset(k));
      window.read(samples.presence, spare, 0);
      Loops.penaliseAbsent(penalties, spare, valid);
      window.read(samples.values, values, 0);
      Loops.accumulate(penalties, stencil.weight(k), values, weightSum, valueSum, valid);
    }

    /** A separable maximum, three samples at a time. It lands in each patch's first corner. */
    private int largestInPatch(float[] penalties) {
      int valid = size;
      for (int axis = 0; axis < noOffset.length; axis++) {
        int stride = window.stride(axis);
        for (int pass = 0; pass < radius; pass++) {
          valid -= 2 * stride;
          System.arraycopy(penalties, stride, values, 0, valid);
          System.arraycopy(penalties, 2 * stride, spare, 0, valid);
          Loops.maximum(penalties, values, spare, valid);
        }
      }
      return valid;
    }
  }
}
