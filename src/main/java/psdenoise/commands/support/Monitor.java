package psdenoise.commands.support;

import java.util.concurrent.CancellationException;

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
}
