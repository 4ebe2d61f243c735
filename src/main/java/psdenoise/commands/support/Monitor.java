package psdenoise.commands.support;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Where a command shows its progress and remarks. By default it takes only the remarks. */
public interface Monitor {
  default void progress(double fraction) {}

  /** Whether the user has cancelled. Any thread may ask. */
  default boolean cancelled() {
    return false;
  }

  default void checkCancelled() {
    if (cancelled()) {
      throw new CancellationException("Cancelled.");
    }
  }

  void note(String sentence);

  /** This monitor with a further way to cancel. */
  default Monitor cancelledAlsoBy(BooleanSupplier other) {
    return new Monitor() {
      @Override
      public void progress(double fraction) {
        Monitor.this.progress(fraction);
      }

      @Override
      public boolean cancelled() {
        return other.getAsBoolean() || Monitor.this.cancelled();
      }

      @Override
      public void note(String sentence) {
        Monitor.this.note(sentence);
      }
    };
  }
}
