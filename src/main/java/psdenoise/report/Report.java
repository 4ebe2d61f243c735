package psdenoise.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.Monitor;
import psdenoise.experiment.Experiment;
import psdenoise.experiment.TextFiles;
import psdenoise.io.PendingFile;

/** The two files of a report: NAME.html, and NAME.csv beside it. */
public final class Report {
  private static final String ENDING = "(?i)\\.html?$";

  private final Path page;
  private final Path table;

  private Report(Path page) {
    this.page = page;
    String name = String.valueOf(page.getFileName());
    String stem = name.replaceFirst(ENDING, "");
    if (stem.equals(name)) {
      throw new BadInputException(
          "report=" + page + " is not the name of a web page; end it in .html.");
    }
    table = page.resolveSibling(stem + ".csv");
  }

  /** The report that the option names, if it is given. */
  public static Optional<Report> named(String option) {
    return TextFiles.named("report", option).map(Report::new);
  }

  /** Refuses a place where either file cannot be written. */
  public void requireRoom() {
    PendingFile.beside(page).close();
    PendingFile.beside(table).close();
  }

  /**
   * Writes both files. An earlier report is replaced, unless this one has no image to show; any
   * other file is kept as a backup.
   *
   * @param options the command's options as text, by key
   */
  public void write(Experiment experiment, Map<String, String> options, Monitor monitor) {
    List<ReportedImage> images = ReportedImage.in(experiment);
    Attention attention = new Attention(images);
    Stream<String> html = new Page(experiment, attention, options).pieces();
    Stream<String> rows = Stream.of(Csv.of(images, attention));
    TextFiles.write(page, html, isKept(page, Page.START, images), monitor);
    TextFiles.write(table, rows, isKept(table, Csv.HEADING, images), monitor);
    monitor.note("The report is saved as " + page + ", and its table as " + table + ".");
  }

  private static boolean isKept(Path file, String ourStart, List<ReportedImage> images) {
    return Files.exists(file, LinkOption.NOFOLLOW_LINKS)
        && (images.isEmpty() || !startsWith(file, ourStart));
  }

  private static boolean startsWith(Path file, String start) {
    byte[] bytes = new byte[2 * start.length()];
    try (InputStream in = Files.newInputStream(file)) {
      String text = new String(bytes, 0, Math.max(0, in.read(bytes)), StandardCharsets.UTF_8);
      return text.startsWith(start) || text.startsWith(Csv.BYTE_ORDER_MARK + start);
    } catch (IOException unreadable) {
      return false;
    }
  }
}
