package psdenoise.blocks;

import java.io.Serializable;

/** What one task may use. */
public record Resources(long bytes, int threads) implements Serializable {
  /** The rest is for decoded chunks, the threads' buffers and the collector. */
  private static final double HEAP_SHARE = 0.65;

  public static Resources ofHeap(long heap, int threads) {
    return new Resources((long) (HEAP_SHARE * (double) heap), threads);
  }
}
