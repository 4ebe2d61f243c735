package psdenoise.commands.support;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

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

  /** Whether a remark names a problem, and so must reach the user wherever the command runs. */
  static boolean isWarning(String sentence) {
    return sentence.startsWith("Warning");
  }

  /** This monitor with a further way to cancel. */
  default Monitor cancelledAlsoBy(BooleanSupplier other) {
    return of(this::progress, () -> other.getAsBoolean() || cancelled(), this::note);
  }

  /** This monitor for one of several equal parts of the work, counted from 0. */
  default Monitor ofPart(int part, int parts) {
    return of(fraction -> progress((part + fraction) / parts), this::cancelled, this::note);
  }

  static Monitor of(DoubleConsumer progress, BooleanSupplier cancelled, Consumer<String> notes) {
    return new Monitor() {
      @Override
      public void progress(double fraction) {
        progress.accept(fraction);
      }

      @Override
      public boolean cancelled() {
        return cancelled.getAsBoolean();
      }

      @Override
      public void note(String sentence) {
        notes.accept(sentence);
      }
    };
  }
}
