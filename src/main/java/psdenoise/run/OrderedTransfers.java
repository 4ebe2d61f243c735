package psdenoise.run;

import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import psdenoise.engine.block.Workers;

/** Lets threads load volumes in order and store them in order, never two at a time. */
final class OrderedTransfers {
  private static final int CANCEL_CHECK_MILLISECONDS = 20;

  private final Workers workers;
  private final Lock images;
  private final Condition advanced;
  private int loaded;
  private int stored;

  /** {@code images} is held by any thread that reads or writes the caller's images. */
  OrderedTransfers(Workers workers, Lock images) {
    this.workers = workers;
    this.images = images;
    advanced = images.newCondition();
  }

  BlockRun load(int index, Supplier<BlockRun> loader) {
    images.lock();
    try {
      await(() -> loaded == index);
      BlockRun volume = loader.get();
      loaded++;
      advanced.signalAll();
      return volume;
    } finally {
      images.unlock();
    }
  }

  void store(int index, Runnable storer) {
    images.lock();
    try {
      await(() -> stored == index);
      storer.run();
      stored++;
      advanced.signalAll();
    } finally {
      images.unlock();
    }
  }

  private void await(BooleanSupplier turn) {
    try {
      while (!turn.getAsBoolean()) {
        workers.checkCancelled();
        advanced.await(CANCEL_CHECK_MILLISECONDS, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Cancelled.");
    }
  }
}
