package psdenoise.engine.block;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;

/**
 * The tasks 0 to count of one job, which its threads share.
 *
 * <p>Each thread starts on a run of its own, and then helps with the others. So from pass to pass
 * it meets the same samples, which are still in its caches.
 */
public final class Tasks {
  private final int count;
  private final AtomicIntegerArray next;
  private final Workers workers;

  /**
   * The tasks are dealt into {@code runs} consecutive ranges. With one, they start in their order.
   */
  Tasks(int count, int runs, Workers workers) {
    this.count = count;
    this.workers = workers;
    next = new AtomicIntegerArray(runs);
    for (int run = 0; run < runs; run++) {
      next.set(run, start(run));
    }
  }

  /** Runs tasks until none is left. */
  public void drain(IntConsumer worker) {
    int own = workers.rank();
    for (int tried = 0; tried < next.length(); tried++) {
      int run = (own + tried) % next.length();
      int end = start(run + 1);
      for (int task = next.getAndIncrement(run); task < end; task = next.getAndIncrement(run)) {
        workers.checkCancelled();
        worker.accept(task);
      }
    }
  }

  private int start(int run) {
    return (int) ((long) count * run / next.length());
  }
}
