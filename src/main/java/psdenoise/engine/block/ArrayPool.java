package psdenoise.engine.block;

import java.util.ArrayDeque;
import java.util.Deque;

/** Spare arrays for reuse, as a fresh one costs page faults and cache misses. */
public final class ArrayPool {
  private final Deque<float[]> free = new ArrayDeque<>();

  /** An array of this length, with any content. Those of other lengths are let go. */
  float[] take(int length) {
    float[] array = poll(length, length);
    return array == null ? new float[length] : array;
  }

  public float[] takeAtLeast(int length) {
    float[] array = poll(length, Integer.MAX_VALUE);
    return array == null ? new float[length] : array;
  }

  public synchronized void give(float[] array) {
    free.push(array);
  }

  /** Lets go of all arrays. */
  synchronized void clear() {
    Heap.release(free);
    free.clear();
  }

  synchronized int size() {
    return free.size();
  }

  private synchronized float[] poll(int shortest, int longest) {
    float[] array = free.poll();
    while (array != null && (array.length < shortest || array.length > longest)) {
      array = free.poll();
    }
    return array;
  }
}
