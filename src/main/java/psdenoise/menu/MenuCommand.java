package psdenoise.menu;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import psdenoise.check.BadInputException;
import psdenoise.commands.Action;
import psdenoise.commands.CalibrateLambda;
import psdenoise.commands.Denoise;
import psdenoise.commands.EstimateNoise;
import psdenoise.commands.FindSteps;
import psdenoise.commands.MeasureRegions;
import psdenoise.commands.RunStudy;
import psdenoise.commands.SampleImage;
import psdenoise.commands.ShowWeights;
import psdenoise.commands.support.Option;
import psdenoise.commands.support.OptionText;

/** Runs a command from the menu or from a macro, and shows its results. */
public final class MenuCommand implements PlugIn {
  /** The end of the name of an entry that runs its command on a folder. */
  private static final String FOLDER = " folder";

  @Override
  public void run(String name) {
    String macro = Macro.getOptions();
    boolean byHand = macro == null && !GraphicsEnvironment.isHeadless();
    // A macro that leaves the options to a dialog still works on the current image, and reads its
    // table from Results.
    boolean forUser = byHand && !isCalledByProgram();
    Class<? extends Action> command = command(name.replace(FOLDER, ""));
    String title = Option.title(command) + (name.endsWith(FOLDER) ? " Folder" : "");
    UnaryOperator<String> wording = UnaryOperator.identity();
    try {
      Entry entry =
          name.endsWith(FOLDER)
              ? new FolderEntry(command, title, command == Denoise.class)
              : new ImageEntry(
                  command, forUser ? ResultWindows.meantImage() : WindowManager.getCurrentImage());
      wording = byHand ? new DialogWords(entry.options()) : wording;
      Map<String, String> values =
          byHand && !entry.options().isEmpty()
              ? ask(entry)
              : macroOptions(entry, macro == null ? "" : macro);
      IJ.showStatus(title + "... (Esc cancels)");
      entry.run(values, wording, forUser);
      IJ.showStatus("");
    } catch (CancellationException e) {
      Recorder.setCommand(null);
      IJ.showStatus(title + " was cancelled.");
      Macro.abort();
    } catch (BadInputException | UncheckedIOException | OutOfMemoryError e) {
      Recorder.setCommand(null);
      // Only this stops a running macro; an exception does not.
      IJ.error(title, wording.apply(explain(e)));
    }
  }

  static String explain(Throwable failure) {
    return failure instanceof OutOfMemoryError
        ? "ImageJ ran out of memory; close other images or raise the limit under Edit > Options >"
            + " Memory & Threads."
        : Objects.toString(failure.getMessage(), failure.toString());
  }

  private static Class<? extends Action> command(String name) {
    switch (name) {
      case "denoise":
        return Denoise.class;
      case "noise":
        return EstimateNoise.class;
      case "regions":
        return MeasureRegions.class;
      case "weights":
        return ShowWeights.class;
      case "steps":
        return FindSteps.class;
      case "calibrate":
        return CalibrateLambda.class;
      case "study":
        return RunStudy.class;
      case "sample":
        return SampleImage.class;
      default:
        throw new IllegalArgumentException("plugins.config names no command of ours: " + name);
    }
  }

  private static Map<String, String> macroOptions(Entry entry, String macro) {
    Map<String, String> values = OptionText.parse(macro, MacroOptions::variable);
    if (Recorder.recordInMacros) {
      MacroOptions.record(entry, values);
    }
    return values;
  }

  private static Map<String, String> ask(Entry entry) {
    Optional<ImagePlus> image = entry.image();
    boolean inPlaceOfPlot =
        image.filter(source -> !source.equals(WindowManager.getCurrentImage())).isPresent();
    Map<String, String> values =
        new OptionsDialog(entry).ask().orElseThrow(CancellationException::new);
    if (Recorder.record && !isCalledByProgram()) {
      // The user may have run other commands, or chosen other windows, while the dialog was open.
      // The recorder drops a choice of image while it holds the name of a command.
      Recorder.setCommand(null);
      image
          .filter(source -> inPlaceOfPlot || !source.equals(WindowManager.getCurrentImage()))
          .ifPresent(source -> Recorder.record("selectImage", source.getTitle()));
      Recorder.setCommand(entry.title() + "...");
    }
    MacroOptions.record(entry, values);
    return values;
  }

  /** Whether a macro or script runs the command, which ImageJ shows in the thread's name. */
  private static boolean isCalledByProgram() {
    return Thread.currentThread().getName().startsWith("Run$_");
  }
}
