package psdenoise.cli;

import java.io.PrintStream;
import java.util.function.DoubleSupplier;
import psdenoise.check.Numbers;

/** Shows how far one piece of work is: as a bar on a terminal, and as a few lines in a log. */
final class ProgressDisplay implements AutoCloseable {
  private static final int BAR = 30;

  /** Delay before the bar appears, as the first moments say little of the pace. */
  private static final double QUIET_SECONDS = 1;

  private static final double REDRAW_SECONDS = 0.2;

  /** Least and most time between the lines of a log, which otherwise gets one for each tenth. */
  private static final double LEAST_LOG_SECONDS = 10;

  private static final double MOST_LOG_SECONDS = 1800;

  private final PrintStream err;
  private final boolean onTerminal;
  private final DoubleSupplier clock;
  private final double start;
  private double shownAt;
  private double shown = -1;
  private int drawnLength;

  /** The clock counts seconds. */
  ProgressDisplay(PrintStream err, boolean onTerminal, DoubleSupplier clock) {
    this.err = err;
    this.onTerminal = onTerminal;
    this.clock = clock;
    start = clock.getAsDouble();
  }

  synchronized void show(double fraction) {
    double elapsed = clock.getAsDouble() - start;
    double pause = elapsed - shownAt;
    shown = Math.max(shown, 0);
    boolean due =
        onTerminal
            ? elapsed >= QUIET_SECONDS && pause >= REDRAW_SECONDS
            : pause >= MOST_LOG_SECONDS || (pause >= LEAST_LOG_SECONDS && fraction >= shown + 0.1);
    if (!due || fraction <= 0 || fraction >= 1) {
      return;
    }
    shownAt = elapsed;
    shown = fraction;
    String left = duration(elapsed * (1 - fraction) / fraction);
    String state = (int) (100 * fraction) + "%, about " + left + " left";
    if (onTerminal) {
      int filled = (int) (BAR * fraction);
      draw("[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + state);
    } else {
      err.println(Terminal.PREFIX + state + ".");
    }
  }

  /** Removes the bar and prints the time taken, unless the work never reported progress. */
  synchronized void finish() {
    close();
    if (shown >= 0) {
      err.println(Terminal.PREFIX + "100%, in " + duration(clock.getAsDouble() - start) + ".");
    }
  }

  /** Takes the bar away, until it is next due. */
  @Override
  public synchronized void close() {
    if (drawnLength > 0) {
      err.print("\r" + " ".repeat(drawnLength) + "\r");
      drawnLength = 0;
    }
  }

  private void draw(String bar) {
    err.print("\r" + bar + " ".repeat(Math.max(0, drawnLength - bar.length())));
    err.flush();
    drawnLength = Math.max(drawnLength, bar.length());
  }

  private static String duration(double seconds) {
    long minutes = Math.round(seconds / 60);
    return seconds < 90
        ? Numbers.rounded(Math.max(0.1, seconds), seconds < 10 ? 1 : 2) + " s"
        : minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }
}
