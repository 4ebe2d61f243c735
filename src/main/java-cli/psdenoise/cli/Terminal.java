package psdenoise.cli;

import java.io.PrintStream;
import psdenoise.commands.support.Monitor;

/** Results go to standard output; progress and messages to standard error. */
final class Terminal implements Monitor {
  private final PrintStream out;
  private final PrintStream err;
  private int shownTenths;

  Terminal(PrintStream out, PrintStream err) {
    this.out = out;
    this.err = err;
  }

  void print(String line) {
    out.println(line);
  }

  @Override
  public void progress(double fraction) {
    int tenths = (int) (10 * fraction);
    if (tenths > shownTenths) {
      err.print((shownTenths == 0 ? "" : " ") + 10 * tenths + "%");
      shownTenths = tenths;
    }
    err.flush();
  }

  /** Ends a line of progress, if one is open. */
  void endProgress() {
    if (shownTenths > 0) {
      err.println();
    }
    shownTenths = 0;
  }

  /** Ctrl-C ends the process, and a shutdown hook removes what was half written. */
  @Override
  public boolean cancelled() {
    return false;
  }

  @Override
  public void note(String sentence) {
    endProgress();
    err.println("ps-denoise: " + sentence);
  }
}
