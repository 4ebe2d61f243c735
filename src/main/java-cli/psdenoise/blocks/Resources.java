package psdenoise.blocks;

import java.io.Serializable;

/** What one task may use. */
public record Resources(long bytes, int threads) implements Serializable {
  /**
   * The share of the heap for working memory. Decoded chunks, buffers and the collector need the
   * rest.
   */
  private static final double HEAP_SHARE = 0.65;

  public static Resources ofHeap(long heap, int threads) {
    return new Resources((long) (HEAP_SHARE * (double) heap), threads);
  }
}
