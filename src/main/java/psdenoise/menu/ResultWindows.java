package psdenoise.menu;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.Plot;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import java.awt.Frame;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import psdenoise.commands.support.CollectedResults;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Lines;
import psdenoise.imagej.display.Table;

/**
 * Shows a command's results: for a macro in fixed places, and for a user where they are least in
 * the way.
 */
final class ResultWindows {
  /** The letters that fit across ImageJ's Show Info. */
  private static final int INFO_COLUMNS = 50;

  private static final Pattern METHODS = Pattern.compile("(?m)^PS Denoise methods: .*\n(?!  )");

  /** The property of our plots that holds the ID of the image that a plot is about, or 0. */
  private static final String SUBJECT = "PS Denoise subject";

  /** The height in pixels to which a table may shrink to keep clear of other windows. */
  private static final int LOW_TABLE = 200;

  /** X11 reports a new window's first place late, which undoes a move that is under way. */
  private static final int MOST_MOVES = 4;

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
    results.table().ifPresent(table -> addToResults(Collections.singletonList(table)));
    showImages(results, source);
  }

  /**
   * Shows the images at the source's position, and the table in a window of its own beside them.
   */
  static void showToUser(CollectedResults results, Optional<ImagePlus> source, String command) {
    results.images().values().forEach(ResultWindows::wrapMethods);
    showImages(results, source);
    source.ifPresent(
        original -> results.images().values().forEach(image -> follow(image, original)));
    if (results.table().isPresent()) {
      ResultsTable open = ResultsTable.getResultsTable(command);
      results.table().get().appendTo(open != null ? open : new ResultsTable()).show(command);
      uncover(command, results.images().values().stream().map(ImagePlus::getWindow));
    }
  }

  /** Makes the Methods sentence fit Show Info. A macro, which may read it, gets it as one line. */
  static void wrapMethods(ImagePlus result) {
    Matcher line = METHODS.matcher(Objects.toString(result.getInfoProperty(), ""));
    if (line.find()) {
      String wrapped = Lines.wrapped(line.group(), INFO_COLUMNS);
      result.setProperty("Info", result.getInfoProperty().replace(line.group(), wrapped));
    }
  }

  /**
   * Shows what became of a folder's files, and what was measured on them. A macro finds in Results
   * the files if the command {@code writesImages}, and else the measurements.
   */
  static void showFolder(
      Table files, List<Table> measured, boolean writesImages, String command, boolean forUser) {
    if (files.isEmpty()) {
      return;
    }
    if (!forUser) {
      addToResults(writesImages ? Collections.singletonList(files) : measured);
      return;
    }
    if (!measured.isEmpty()) {
      joined(measured, new ResultsTable()).show(command);
    }
    String title = command + ": files";
    boolean isNew = WindowManager.getFrame(title) == null;
    files.appendTo(new ResultsTable()).show(title);
    Frame window = WindowManager.getFrame(title);
    if (isNew) {
      window.setSize(GUI.getMaxWindowBounds(window).width * 2 / 3, window.getHeight());
    }
    uncover(title, Stream.of(WindowManager.getFrame(command)));
  }

  private static void addToResults(List<Table> tables) {
    ResultsTable all = joined(tables, ResultsTable.getResultsTable());
    if (IJ.getInstance() != null && (!Interpreter.isBatchMode() || IJ.isResultsWindow())) {
      all.show("Results");
    }
  }

  private static ResultsTable joined(List<Table> tables, ResultsTable all) {
    tables.forEach(table -> table.appendTo(all));
    return all;
  }

  /**
   * Brings a table to the front. If it overlaps the Log or these other windows, or the screen's
   * edge, it goes to the corner where it does so least.
   */
  private static void uncover(String title, Stream<? extends Window> others) {
    Frame table = WindowManager.getFrame(title);
    if (table == null) {
      return;
    }
    List<Rectangle> taken =
        Stream.<Window>concat(others, Stream.of(WindowManager.getFrame("Log"), IJ.getInstance()))
            .filter(Objects::nonNull)
            .map(Window::getBounds)
            .collect(Collectors.toList());
    Rectangle screen = GUI.getMaxWindowBounds(table);
    List<Rectangle> places = new ArrayList<>(Collections.singleton(table.getBounds()));
    int width = Math.min(table.getWidth(), screen.width);
    for (int height : new int[] {table.getHeight(), Math.min(table.getHeight(), LOW_TABLE)}) {
      for (int y : new int[] {screen.y + screen.height - height, screen.y}) {
        places.add(new Rectangle(screen.x, y, width, height));
        places.add(new Rectangle(screen.x + screen.width - width, y, width, height));
      }
    }
    ToLongFunction<Rectangle> hidden =
        place ->
            shared(place, place)
                - shared(place, screen)
                + taken.stream().mapToLong(other -> shared(place, other)).sum();
    Rectangle best = Collections.min(places, Comparator.comparingLong(hidden));
    for (int move = 0; move < MOST_MOVES && !table.getBounds().equals(best); move++) {
      table.setBounds(best);
    }
    table.validate();
    table.toFront();
  }

  private static long shared(Rectangle first, Rectangle second) {
    Rectangle both = first.intersection(second);
    return both.isEmpty() ? 0 : (long) both.width * both.height;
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
