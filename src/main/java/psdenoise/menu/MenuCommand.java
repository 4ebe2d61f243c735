package psdenoise.menu;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import psdenoise.check.BadInputException;
import psdenoise.commands.Action;
import psdenoise.commands.CalibrateLambda;
import psdenoise.commands.Denoise;
import psdenoise.commands.EstimateNoise;
import psdenoise.commands.FindSteps;
import psdenoise.commands.ImageAction;
import psdenoise.commands.RunStudy;
import psdenoise.commands.SampleImage;
import psdenoise.commands.ShowWeights;
import psdenoise.commands.support.CollectedResults;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Option;
import psdenoise.imagej.SourceImage;
import psdenoise.imagej.display.Table;

/** Runs a command from the menu or from a macro, and shows its results. */
public final class MenuCommand implements PlugIn {
  @Override
  public void run(String name) {
    Class<? extends Action> command = command(name);
    try {
      SourceImage source =
          ImageAction.class.isAssignableFrom(command)
              ? SourceImage.of(WindowManager.getCurrentImage())
              : null;
      Function<Map<String, String>, Action> factory =
          values -> {
            Action action = Option.create(command, values);
            if (action instanceof ImageAction) {
              ((ImageAction) action).setSource(source);
            }
            return action;
          };
      Action action = factory.apply(options(command, factory));
      IJ.showStatus(Option.title(command) + "... (Esc cancels)");
      show(action.collect());
      IJ.showStatus("");
    } catch (CancellationException e) {
      Recorder.setCommand(null);
      IJ.showStatus(Option.title(command) + " was cancelled.");
      Macro.abort();
    } catch (BadInputException | UncheckedIOException e) {
      fail(command, e.getMessage());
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

  private static Map<String, String> options(
      Class<? extends Action> command, Function<Map<String, String>, Action> factory) {
    String macro = Macro.getOptions();
    if (macro != null || GraphicsEnvironment.isHeadless() || Option.of(command).isEmpty()) {
      Map<String, String> values = MacroOptions.parse(macro == null ? "" : macro);
      if (Recorder.recordInMacros) {
        MacroOptions.record(Option.of(command), values);
      }
      return values;
    }
    Map<String, String> values =
        new OptionsDialog(command, factory).ask().orElseThrow(CancellationException::new);
    MacroOptions.record(Option.of(command), values);
    return values;
  }

  /** The main result comes last, so that it is the current image afterwards. */
  private static void show(CollectedResults results) {
    results.table().ifPresent(MenuCommand::showTable);
    results.explored().ifPresent(WeightsExplorer::attach);
    results
        .images()
        .forEach(
            (key, image) -> {
              if (!key.equals(Delivery.MAIN)) {
                showImage(image);
              }
            });
    Optional.ofNullable(results.images().get(Delivery.MAIN)).ifPresent(MenuCommand::showImage);
  }

  /** Added to the Results table, as by Measure, since a headless macro can read no other. */
  private static void showTable(Table table) {
    ResultsTable results = table.appendTo(ResultsTable.getResultsTable());
    if (IJ.getInstance() != null && (!Interpreter.isBatchMode() || IJ.isResultsWindow())) {
      results.show("Results");
    }
  }

  private static void showImage(ImagePlus image) {
    image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
    image.show();
  }

  /** Unlike an exception, this stops a running macro. */
  private static void fail(Class<? extends Action> command, String message) {
    Recorder.setCommand(null);
    IJ.error(Option.title(command), message);
  }
}
