package psdenoise.engine.block;

import java.util.Collection;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;

/**
 * Tells how much of the Java heap is free, so that work is sized or refused before it runs out.
 *
 * <p>Garbage looks like used memory until it is collected. A collection pauses the whole program,
 * so only our own commands ask for one, and never a call of the library.
 */
public final class Heap {
  /** The share of the heap that is taken to be free or garbage, however full it looks. */
  private static final double LEAST_SHARE = 1 / 16.0;

  /** Bytes that an advised heap leaves for the phases to come: a noise fit, or a run in blocks. */
  private static final double REST_OF_RUN = 48e6;

  /** The size of a heap over what it holds, as the collector keeps a part for itself. */
  private static final double COLLECTOR_FACTOR = 1.2;

  private static final ThreadLocal<Boolean> MAY_COLLECT = ThreadLocal.withInitial(() -> false);

  /** The working arrays of finished runs that Java has not collected yet. */
  private static final Set<float[]> GARBAGE = Collections.newSetFromMap(new WeakHashMap<>());

  private Heap() {}

  /** Runs a command, during which this thread collects garbage where that decides what fits. */
  public static <T> T collectingIfShort(Supplier<T> command) {
    boolean before = MAY_COLLECT.get();
    MAY_COLLECT.set(true);
    try {
      return command.get();
    } finally {
      MAY_COLLECT.set(before);
    }
  }

  /** The bytes that can be counted on, for work that would like {@code wanted}. */
  public static long free(long wanted) {
    if (!MAY_COLLECT.get()) {
      return Math.max(
          unused() + garbage(), (long) (LEAST_SHARE * Runtime.getRuntime().maxMemory()));
    }
    if (unused() < wanted) {
      System.gc();
    }
    return unused();
  }

  /**
   * The most bytes that may turn out to be free, for work that cannot do with less than {@code
   * needed}.
   */
  public static long atBest(long needed) {
    return MAY_COLLECT.get() ? free(needed) : Runtime.getRuntime().maxMemory();
  }

  /**
   * Refuses, before it is tried, work that is sure to run out of memory, and names a heap for it.
   */
  public static void require(long bytes, String subject, String otherRemedy) {
    long free = atBest(bytes);
    if (bytes > free) {
      double heap =
          COLLECTOR_FACTOR
              * ((double) (Runtime.getRuntime().maxMemory() - free) + (double) bytes + REST_OF_RUN);
      throw new BadInputException(
          String.format(
              "%s needs %s of memory and at most %s is free; give Java %s or more, or %s.",
              subject,
              Numbers.bytes(bytes),
              Numbers.bytes(free),
              Numbers.bytes((long) heap),
              otherRemedy));
    }
  }

  /** Notes arrays that nothing uses any more, so that the next run counts them as free. */
  static synchronized void release(Collection<float[]> arrays) {
    GARBAGE.addAll(arrays);
  }

  private static synchronized long garbage() {
    return GARBAGE.stream().mapToLong(array -> (long) Float.BYTES * array.length).sum();
  }

  private static long unused() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }
}
