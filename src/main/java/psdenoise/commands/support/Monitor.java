package psdenoise.commands.support;

import java.util.concurrent.CancellationException;

/** Where a command shows its progress and remarks. */
public interface Monitor {
  void progress(double fraction);

  /** Whether the user has cancelled. Any thread may ask. */
  boolean cancelled();

  default void checkCancelled() {
    if (cancelled()) {
      throw new CancellationException("Cancelled.");
    }
  }

  void note(String sentence);
}
