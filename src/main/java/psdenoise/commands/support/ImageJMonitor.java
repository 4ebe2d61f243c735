package psdenoise.commands.support;

import ij.IJ;
import ij.Prefs;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.text.TextWindow;
import java.awt.Frame;
import java.util.function.UnaryOperator;

/** ImageJ's progress bar, Esc key and log. */
public final class ImageJMonitor implements Monitor {
  private static final String LOG = "Log";
  private static final int LEAST_COLUMNS = 40;

  /** In pixels: the Log before the user has resized it, and a wide letter of its usual font. */
  private static final int FIRST_LOG_WIDTH = 400;

  private static final double LETTER_WIDTH = 8.5;

  private final UnaryOperator<String> wording;

  public ImageJMonitor() {
    this(UnaryOperator.identity());
  }

  /** {@code wording} puts each sentence in the terms that the user knows. */
  public ImageJMonitor(UnaryOperator<String> wording) {
    this.wording = wording;
    IJ.resetEscape();
  }

  @Override
  public void progress(double fraction) {
    IJ.showProgress(fraction);
  }

  @Override
  public boolean cancelled() {
    return IJ.escapePressed();
  }

  @Override
  public void note(String plain) {
    String sentence = "PS Denoise: " + wording.apply(plain);
    if (IJ.getInstance() == null) {
      IJ.log(sentence);
      return;
    }
    // A batch opens the Log only for a warning. The result's info has the other facts.
    boolean unwanted =
        Interpreter.isBatchMode()
            && WindowManager.getFrame(LOG) == null
            && !Monitor.isWarning(plain);
    // In a window, a sentence is said once and not for each image.
    if (!unwanted && !Lines.unwrapped(String.valueOf(IJ.getLog())).contains(sentence)) {
      IJ.log(Lines.wrapped(sentence, columnsOfLog()));
    }
  }

  /** About how many letters fit across the Log, as it is or as it will open. */
  private static int columnsOfLog() {
    Frame log = WindowManager.getFrame(LOG);
    double width =
        log != null ? log.getWidth() : Prefs.get(TextWindow.LOG_WIDTH_KEY, FIRST_LOG_WIDTH);
    return Math.max(LEAST_COLUMNS, (int) (width / LETTER_WIDTH / Prefs.getGuiScale()));
  }
}
