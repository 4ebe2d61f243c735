package psdenoise.engine.block;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.parallel.TaskExecutors;

/** The threads of one run: its own, which end when it is closed, or those that a host lends. */
public final class Workers implements AutoCloseable {
  /** Work on the indices from {@code from} up to, not including, {@code to}. */
  public interface Range {
    void run(int from, int to);
  }

  private static final int CHUNK = 1 << 14;

  /**
   * A thread's buffers take up to a few MB, and together they must stay a small part of the heap.
   */
  private static final long HEAP_PER_THREAD = 16 << 20;

  private final int threads;
  private final BooleanSupplier cancelled;
  private final List<Thread> started = new CopyOnWriteArrayList<>();
  private final Thread owner = Thread.currentThread();
  private final ExecutorService helpers;
  private final boolean lent;
  private final ArrayPool blockArrays = new ArrayPool();
  private final ArrayPool tileBuffers = new ArrayPool();
  private volatile boolean failed;

  /** Starts up to {@code threads} − 1 threads, as the calling one works too. */
  public Workers(int threads, BooleanSupplier cancelled) {
    this(threads, Optional.empty(), cancelled);
  }

  private Workers(int threads, Optional<ExecutorService> host, BooleanSupplier cancelled) {
    this.threads =
        (int) Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() / HEAP_PER_THREAD));
    this.cancelled = cancelled;
    lent = host.isPresent();
    helpers =
        host.orElseGet(
            () -> Executors.newFixedThreadPool(Math.max(1, this.threads - 1), this::newThread));
  }

  /**
   * Uses the executor that the caller has set with ImgLib2's {@link Parallelization}, or else all
   * processors. ImgLib2's default is not used: all of Java shares that pool, and its changing
   * threads would each need buffers.
   */
  public static Workers ofHost(BooleanSupplier cancelled) {
    TaskExecutor host = Parallelization.getTaskExecutor();
    return host == TaskExecutors.multiThreaded()
        ? new Workers(Runtime.getRuntime().availableProcessors(), cancelled)
        : new Workers(host.getParallelism(), Optional.of(host.getExecutorService()), cancelled);
  }

  public int threads() {
    return threads;
  }

  /** The calling thread's number: from 1 for those that it started, and 0 for any other. */
  int rank() {
    return started.indexOf(Thread.currentThread()) + 1;
  }

  ArrayPool blockArrays() {
    return blockArrays;
  }

  public ArrayPool tileBuffers() {
    return tileBuffers;
  }

  /** Whether the run was cancelled, or one of its tasks has failed. */
  public boolean isStopping() {
    return failed || owner.isInterrupted() || cancelled.getAsBoolean();
  }

  /** Throws {@link CancellationException} once the run is to stop. */
  public void checkCancelled() {
    if (isStopping()) {
      throw new CancellationException("Cancelled.");
    }
  }

  /** For loops over samples, in which a check at every {@code index} would cost too much. */
  public void checkCancelledNowAndThen(long index) {
    if (index % CHUNK == 0) {
      checkCancelled();
    }
  }

  /** Covers 0 to size in chunks that do not depend on the number of threads. */
  public void forRanges(int size, Range work) {
    forEach(
        (size - 1) / CHUNK + 1,
        () -> chunk -> work.run(chunk * CHUNK, (int) Math.min(size, (chunk + 1L) * CHUNK)));
  }

  /** The results of tasks 0 to count, in their order. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, () -> index -> results.set(index, task.apply(index)));
    return results;
  }

  /** Runs tasks 0 to count. Each thread asks once for a worker, which may own scratch memory. */
  public void forEach(int count, Supplier<IntConsumer> newWorker) {
    forEach(count, threads, tasks -> tasks.drain(newWorker.get()));
  }

  /**
   * Runs tasks on at most {@code mostThreads}. Each thread drains them itself, so it can clean up
   * after.
   */
  public void forEach(int count, int mostThreads, Consumer<Tasks> work) {
    run(count, mostThreads, false, work);
  }

  /** Runs tasks on at most {@code mostThreads}, and starts them in their order. */
  public void inOrder(int count, int mostThreads, Consumer<Tasks> work) {
    run(count, mostThreads, true, work);
  }

  private void run(int count, int mostThreads, boolean inOrder, Consumer<Tasks> work) {
    int parties = Math.max(1, Math.min(Math.min(threads, mostThreads), count));
    Tasks tasks = new Tasks(count, inOrder ? 1 : parties, this);
    AtomicReference<Throwable> firstFailure = new AtomicReference<>();
    Phaser working = new Phaser(1);
    Runnable drain =
        () -> {
          try {
            work.accept(tasks);
          } catch (Throwable e) {
            // Checked exceptions too, which a script can throw without declaring them.
            firstFailure.compareAndSet(null, e);
            failed = true;
          } finally {
            working.arriveAndDeregister();
          }
        };
    Runnable help =
        () -> {
          // Nobody waits for a helper to start, as a host's threads may all be busy.
          if (working.register() >= 0) {
            drain.run();
          }
        };
    for (int i = 1; i < parties; i++) {
      try {
        helpers.execute(help);
      } catch (RejectedExecutionException full) {
        // A host's pool without a queue has no thread to spare, so the others do its share.
        break;
      }
    }
    drain.run();
    working.awaitAdvance(0);
    if (firstFailure.get() != null) {
      Workers.<RuntimeException>rethrow(firstFailure.get());
    }
  }

  /** Throws a failure unwrapped, so that callers can tell a cancel or a full heap from a fault. */
  @SuppressWarnings("unchecked") // The cast is erased, which lets a checked exception pass.
  private static <T extends Throwable> void rethrow(Throwable failure) throws T {
    throw (T) failure;
  }

  @Override
  public void close() {
    blockArrays.clear();
    if (!lent) {
      helpers.shutdown();
    }
    boolean interrupted = Thread.interrupted();
    for (Thread thread : started) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private Thread newThread(Runnable task) {
    Thread thread = new Thread(task, "ps-denoise-worker");
    thread.setDaemon(true);
    started.add(thread);
    return thread;
  }
}
