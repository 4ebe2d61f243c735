package psdenoise.menu;

import ij.IJ;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import psdenoise.batch.FileRules;
import psdenoise.batch.Job;
import psdenoise.commands.Action;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.imagej.display.Table;
import psdenoise.io.ImageSet;

/** A run through a folder inside ImageJ, which keeps what is to be said of each file. */
final class FolderJob extends Job {
  private final Path folder;
  private final Monitor monitor;
  private final UnaryOperator<String> wording;
  private final List<Table> tables = new ArrayList<>();

  /** The warnings of each file that was begun, by its name. */
  private final Map<String, List<String>> warnings = new LinkedHashMap<>();

  private final Map<String, List<String>> results = new HashMap<>();
  private Monitor ofFile;

  FolderJob(
      Supplier<Action> command,
      Path folder,
      FileRules rules,
      Monitor monitor,
      UnaryOperator<String> wording) {
    super(command, new ImageJFormats(), rules);
    this.folder = folder;
    this.monitor = monitor;
    this.wording = wording;
  }

  void runInto(Map<String, Path> resultFolders) {
    try {
      runOnFolder(folder, resultFolders);
    } finally {
      monitor.progress(1);
    }
  }

  /** What the command has measured. */
  List<Table> tables() {
    return tables;
  }

  /** A row for each file, with those that need attention first. It is empty if none was begun. */
  Table files() {
    Set<String> names = new LinkedHashSet<>(experiment.failures().keySet());
    warnings.keySet().stream().filter(name -> !warnings.get(name).isEmpty()).forEach(names::add);
    names.addAll(warnings.keySet());
    names.addAll(experiment.skipped().keySet());
    Table table = Table.ofColumns();
    for (String name : names) {
      List<String> said = new ArrayList<>(warnings.getOrDefault(name, Collections.emptyList()));
      String status = said.isEmpty() ? "done" : "warning";
      if (experiment.failures().containsKey(name)) {
        status = "failed";
        said.add(0, experiment.failures().get(name));
      } else if (experiment.skipped().containsKey(name)) {
        status = "skipped";
        said.add(0, experiment.skipped().get(name));
      } else if (!results.containsKey(name)) {
        // All its series were skipped, and each has a row.
        continue;
      }
      table
          .newRow()
          .put("file", name)
          .put("status", status)
          .put("result", String.join(", ", results.getOrDefault(name, Collections.emptyList())))
          .put(
              "message",
              wording.apply(String.join(" ", said)).replace(folder + File.separator, ""));
    }
    return table;
  }

  @Override
  protected void begin(Path file, int index, int count) {
    monitor.checkCancelled();
    IJ.showStatus(
        String.format("%s, file %s of %s (Esc cancels)", file.getFileName(), index + 1, count));
    ofFile = monitor.ofPart(index, count);
    warnings.put(current(), new ArrayList<>());
  }

  @Override
  protected void perform(
      Path input, ImageSet images, List<Integer> series, Map<String, Path> targets) {
    super.perform(input, images, series, targets);
    List<String> made = results.computeIfAbsent(current(), unused -> new ArrayList<>());
    Optional.ofNullable(targets.get(Delivery.MAIN))
        .ifPresent(file -> made.add(file.getFileName().toString()));
  }

  /**
   * A warning about all images, such as that one is unlike the others, goes to the file it names.
   */
  @Override
  protected void conclude() {
    newCommand()
        .conclude(
            Monitor.of(
                monitor::progress,
                monitor::cancelled,
                sentence -> {
                  warnings.forEach(
                      (name, own) -> {
                        if (sentence.matches("(?s)Warning for " + Pattern.quote(name) + "[,:].*")) {
                          own.add(shortened(sentence, name));
                        }
                      });
                  monitor.note(sentence);
                }));
  }

  @Override
  protected void sumUpFailures(int count) {
    experiment
        .failures()
        .forEach((name, cause) -> monitor.note("Warning for " + name + ": " + cause));
  }

  @Override
  protected synchronized void note(String sentence) {
    if (Monitor.isWarning(sentence) && warnings.containsKey(current())) {
      warnings.get(current()).add(shortened(sentence, new File(current()).getName()));
    }
    monitor.note(sentence);
  }

  @Override
  protected void show(Table table) {
    tables.add(table);
  }

  @Override
  protected void monitored(Consumer<Monitor> work) {
    work.accept(Monitor.of(ofFile::progress, monitor::cancelled, this::note));
  }

  @Override
  protected String explain(Throwable failure) {
    return MenuCommand.explain(failure);
  }

  private String current() {
    return experiment.file().orElse("");
  }

  /** A warning without the name of its file, which its row has. */
  private static String shortened(String warning, String name) {
    return warning.replaceFirst("^Warning( for " + Pattern.quote(name) + ")?[,:] ", "");
  }
}
