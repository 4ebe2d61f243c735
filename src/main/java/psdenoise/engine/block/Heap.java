package psdenoise.engine.block;

import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;

/** Asks how much of the Java heap is free, so that work is refused before it runs out. */
public final class Heap {
  private Heap() {}

  /**
   * The heap that is free. It collects garbage first if that may decide whether {@code wanted}
   * fits.
   */
  public static long free(long wanted) {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory() < wanted) {
      System.gc();
    }
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }

  /** Refuses, before it is tried, an allocation that would run out of memory. */
  public static void require(long bytes, String subject, String otherRemedy) {
    long free = free(bytes);
    if (bytes > free) {
      throw new BadInputException(
          subject
              + " needs "
              + Numbers.bytes(bytes)
              + " of memory and "
              + Numbers.bytes(free)
              + " is free; give Java more or "
              + otherRemedy
              + ".");
    }
  }
}
