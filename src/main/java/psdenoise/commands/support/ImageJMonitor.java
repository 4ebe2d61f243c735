package psdenoise.commands.support;

import ij.IJ;
import ij.WindowManager;
import ij.macro.Interpreter;
import java.util.function.UnaryOperator;

/** ImageJ's progress bar, Esc key and log. */
public final class ImageJMonitor implements Monitor {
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
    String sentence = wording.apply(plain);
    // Logging opens a window, which a batch must not. The result's info has the same facts.
    boolean wouldOpenWindow = IJ.getInstance() != null && WindowManager.getFrame("Log") == null;
    // In a window, a sentence is said once and not for each image.
    boolean repeated = IJ.getInstance() != null && String.valueOf(IJ.getLog()).contains(sentence);
    if (!repeated && !(wouldOpenWindow && Interpreter.isBatchMode())) {
      IJ.log("PS Denoise: " + sentence);
    }
  }
}
