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
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import psdenoise.check.BadInputException;
import psdenoise.commands.Action;
import psdenoise.commands.CalibrateLambda;
import psdenoise.commands.Denoise;
import psdenoise.commands.EstimateNoise;
import psdenoise.commands.FindSteps;
import psdenoise.commands.ImageAction;
import psdenoise.commands.MeasureRegions;
import psdenoise.commands.RunStudy;
import psdenoise.commands.SampleImage;
import psdenoise.commands.ShowWeights;
import psdenoise.commands.support.CollectedResults;
import psdenoise.commands.support.ImageJMonitor;
import psdenoise.commands.support.Option;
import psdenoise.commands.support.OptionText;
import psdenoise.engine.block.Heap;
import psdenoise.imagej.SourceImage;

/** Runs a command from the menu or from a macro, and shows its results. */
public final class MenuCommand implements PlugIn {
  @Override
  public void run(String name) {
    Class<? extends Action> command = command(name);
    String macro = Macro.getOptions();
    boolean byHand = macro == null && !GraphicsEnvironment.isHeadless();
    // A macro that leaves the options to a dialog still works on the current image, and reads its
    // table from Results.
    boolean forUser = byHand && !isCalledByProgram();
    UnaryOperator<String> wording =
        byHand ? new DialogWords(Option.of(command)) : UnaryOperator.identity();
    try {
      Optional<ImagePlus> image =
          ImageAction.class.isAssignableFrom(command)
              ? SourceImage.of(
                      forUser ? ResultWindows.meantImage() : WindowManager.getCurrentImage())
                  .opened()
              : Optional.empty();
      Function<Map<String, String>, Action> factory =
          values -> {
            Action action = Option.create(command, values);
            image.ifPresent(source -> ((ImageAction) action).setSource(SourceImage.of(source)));
            return action;
          };
      Action action =
          factory.apply(
              byHand && !Option.of(command).isEmpty()
                  ? ask(command, image, factory)
                  : macroOptions(command, macro == null ? "" : macro));
      IJ.showStatus(Option.title(command) + "... (Esc cancels)");
      CollectedResults results =
          Heap.collectingIfShort(() -> action.collect(new ImageJMonitor(wording)));
      if (forUser) {
        ResultWindows.showToUser(results, image, Option.title(command));
      } else {
        ResultWindows.showToMacro(results, image);
      }
      IJ.showStatus("");
    } catch (CancellationException e) {
      Recorder.setCommand(null);
      IJ.showStatus(Option.title(command) + " was cancelled.");
      Macro.abort();
    } catch (BadInputException | UncheckedIOException e) {
      fail(command, wording.apply(e.getMessage()));
    } catch (OutOfMemoryError e) {
      fail(
          command,
          "ImageJ ran out of memory; close other images or raise the limit under Edit > Options >"
              + " Memory & Threads.");
    }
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

  private static Map<String, String> macroOptions(Class<? extends Action> command, String macro) {
    Map<String, String> values = OptionText.parse(macro, MacroOptions::variable);
    if (Recorder.recordInMacros) {
      MacroOptions.record(Option.of(command), values);
    }
    return values;
  }

  private static Map<String, String> ask(
      Class<? extends Action> command,
      Optional<ImagePlus> image,
      Function<Map<String, String>, Action> factory) {
    boolean inPlaceOfPlot =
        image.filter(source -> !source.equals(WindowManager.getCurrentImage())).isPresent();
    Map<String, String> values =
        new OptionsDialog(command, image, factory).ask().orElseThrow(CancellationException::new);
    if (Recorder.record && !isCalledByProgram()) {
      // The user may have run other commands, or chosen other windows, while the dialog was open.
      // The recorder drops a choice of image while it holds the name of a command.
      Recorder.setCommand(null);
      image
          .filter(source -> inPlaceOfPlot || !source.equals(WindowManager.getCurrentImage()))
          .ifPresent(source -> Recorder.record("selectImage", source.getTitle()));
      Recorder.setCommand(Option.title(command) + "...");
    }
    MacroOptions.record(Option.of(command), values);
    return values;
  }

  /** Whether a macro or script runs the command, which ImageJ shows in the thread's name. */
  private static boolean isCalledByProgram() {
    return Thread.currentThread().getName().startsWith("Run$_");
  }

  /** Reports an error so that it stops a running macro, which an exception does not. */
  private static void fail(Class<? extends Action> command, String message) {
    Recorder.setCommand(null);
    IJ.error(Option.title(command), message);
  }
}
