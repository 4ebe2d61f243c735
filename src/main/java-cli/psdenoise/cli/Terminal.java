package psdenoise.cli;

import java.io.PrintStream;
import java.util.Optional;

/** Results go to standard output; progress and messages to standard error. */
final class Terminal {
  static final String PREFIX = "ps-denoise: ";

  private final PrintStream out;
  private final PrintStream err;
  private final boolean showsBar;
  private Optional<ProgressDisplay> progress = Optional.empty();

  Terminal(PrintStream out, PrintStream err, boolean showsBar) {
    this.out = out;
    this.err = err;
    this.showsBar = showsBar;
  }

  void print(String line) {
    out.println(line);
  }

  ProgressDisplay beginProgress() {
    progress = Optional.of(new ProgressDisplay(err, showsBar, () -> System.nanoTime() / 1e9));
    return progress.get();
  }

  /** Prints a message without control characters, by which a file could steer the terminal. */
  void note(String sentence) {
    progress.ifPresent(ProgressDisplay::close);
    err.println(PREFIX + sentence.replaceAll("\\p{Cc}", " "));
  }
}
