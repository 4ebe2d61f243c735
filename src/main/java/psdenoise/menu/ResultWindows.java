package psdenoise.menu;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Plot;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import psdenoise.commands.support.CollectedResults;
import psdenoise.commands.support.Delivery;

/**
 * Shows a command's results: for a macro in fixed places, and for a user where they are least in
 * the way.
 */
final class ResultWindows {
  /** The property of our plots that holds the ID of the image that a plot is about, or 0. */
  private static final String SUBJECT = "PS Denoise subject";

  private ResultWindows() {}

  /**
   * The image that a user means: the current one, unless that is one of our plots. Null if there is
   * none.
   */
  static ImagePlus meantImage() {
    ImagePlus current = WindowManager.getCurrentImage();
    if (current == null || current.getProperty(SUBJECT) == null) {
      return current;
    }
    int subject = (Integer) current.getProperty(SUBJECT);
    return subject != 0 && WindowManager.getImage(subject) != null
        ? WindowManager.getImage(subject)
        : Arrays.stream(WindowManager.getIDList())
            .mapToObj(WindowManager::getImage)
            .filter(image -> image.getProperty(SUBJECT) == null)
            .reduce((earlier, later) -> later)
            .orElse(null);
  }

  /** Shows the images, and adds the table to Results, since a headless macro can read no other. */
  static void showToMacro(CollectedResults results, Optional<ImagePlus> source) {
    if (results.table().isPresent()) {
      ResultsTable all = results.table().get().appendTo(ResultsTable.getResultsTable());
      if (IJ.getInstance() != null && (!Interpreter.isBatchMode() || IJ.isResultsWindow())) {
        all.show("Results");
      }
    }
    showImages(results, source);
  }

  /** Shows the table in a window of its own, and the images at the source's position. */
  static void showToUser(CollectedResults results, Optional<ImagePlus> source, String command) {
    if (results.table().isPresent()) {
      ResultsTable open = ResultsTable.getResultsTable(command);
      results.table().get().appendTo(open != null ? open : new ResultsTable()).show(command);
    }
    showImages(results, source);
    source.ifPresent(
        original -> results.images().values().forEach(image -> follow(image, original)));
  }

  /** Moves a result to the plane that its source shows, if it has the same planes. */
  private static void follow(ImagePlus image, ImagePlus source) {
    if (image.getNSlices() == source.getNSlices() && image.getNFrames() == source.getNFrames()) {
      int channel = image.getNChannels() == source.getNChannels() ? source.getC() : 1;
      image.setPosition(channel, source.getZ(), source.getT());
    }
  }

  /** The main result comes last, so that it is the current image afterwards. */
  private static void showImages(CollectedResults results, Optional<ImagePlus> source) {
    results.explored().ifPresent(WeightsExplorer::attach);
    List<String> keys = new ArrayList<>(results.images().keySet());
    keys.sort(Comparator.comparing(Delivery.MAIN::equals));
    for (String key : keys) {
      ImagePlus image = results.images().get(key);
      if (image.getProperty(Plot.PROPERTY_KEY) != null) {
        image.setProperty(SUBJECT, source.map(ImagePlus::getID).orElse(0));
      }
      image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
      image.show();
    }
  }
}
