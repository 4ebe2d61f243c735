package psdenoise.run;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import psdenoise.engine.block.Workers;

/** Lets threads load volumes in order and store them in order, never two at a time. */
final class OrderedTransfers {
  private static final int CANCEL_CHECK_MILLISECONDS = 20;

  private final Workers workers;
  private int loaded;
  private int stored;

  OrderedTransfers(Workers workers) {
    this.workers = workers;
  }

  synchronized BlockRun load(int index, Supplier<BlockRun> loader) {
    await(() -> loaded == index);
    BlockRun volume = loader.get();
    loaded++;
    notifyAll();
    return volume;
  }

  synchronized void store(int index, Runnable storer) {
    await(() -> stored == index);
    storer.run();
    stored++;
    notifyAll();
  }

  private void await(BooleanSupplier turn) {
    try {
      while (!turn.getAsBoolean()) {
        workers.checkCancelled();
        wait(CANCEL_CHECK_MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Cancelled.");
    }
  }
}
