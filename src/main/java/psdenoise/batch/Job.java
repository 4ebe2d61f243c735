package psdenoise.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import psdenoise.commands.Action;
import psdenoise.commands.ImageAction;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.experiment.Experiment;
import psdenoise.experiment.TextFiles;
import psdenoise.imagej.SourceImage;
import psdenoise.imagej.display.Table;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.Leftovers;
import psdenoise.io.PixelChecksum;

/**
 * Runs a command on files, and on each of their series, without ever replacing data. A host says
 * how messages, progress and tables are shown.
 */
public abstract class Job {
  final Formats formats;
  final FileRules rules;
  protected final Experiment experiment;
  private final Supplier<Action> command;

  private interface Part {
    List<Table> perform(int part, ResultFiles files, Monitor monitor);
  }

  protected Job(Supplier<Action> command, Formats formats, FileRules rules) {
    this.command = command;
    this.formats = formats;
    this.rules = rules;
    experiment = new Experiment(formats::open);
  }

  protected abstract void note(String sentence);

  protected abstract void show(Table table);

  /** Does the work for one set of results, with a monitor for it. */
  protected abstract void monitored(Consumer<Monitor> work);

  /** The cause of a failure, in a sentence for the user. */
  protected abstract String explain(Throwable failure);

  /** Runs a command that takes no image. */
  public final void run(Map<String, Path> targets) {
    targets.values().forEach(new Claims(formats)::claim);
    removeLeftovers(foldersOf(targets));
    write(
        targets,
        1,
        (part, files, monitor) ->
            new FileDelivery(files, key -> "").perform(command.get(), monitor));
  }

  /** Runs the command on each image of a folder, and returns the causes of the failures. */
  protected final List<Throwable> runOnFolder(Path folder, Map<String, Path> resultFolders) {
    return new FolderRun(this, folder, resultFolders).run();
  }

  /** Runs the command on one input, which {@code opener} opens. */
  protected final void runOnInput(
      Path input, Supplier<ImageSet> opener, Map<String, Path> targets) {
    removeLeftovers(foldersOf(targets));
    newCommand().prepare();
    try (ImageSet images = opener.get()) {
      runOn(input, images, targets, new Claims(formats));
    }
    conclude();
  }

  /** Announces the next of a folder's {@code count} files, counted from 0. */
  protected void begin(Path file, int index, int count) {
    note(file.toString());
  }

  /** Ends a run through {@code count} files of which some have failed. */
  protected abstract void sumUpFailures(int count);

  /** Writes what is made of all images, such as a profile. */
  protected void conclude() {
    newCommand().conclude(this::note);
  }

  protected final Action newCommand() {
    return command.get().joining(experiment);
  }

  /** The series of an input to work on, counted from 0. */
  protected List<Integer> seriesOf(Path input, ImageSet images) {
    return rules.seriesOf(input, images.count());
  }

  /** Makes the results of these series. */
  protected void perform(
      Path input, ImageSet images, List<Integer> series, Map<String, Path> targets) {
    write(
        targets,
        series.size(),
        (part, files, monitor) -> performOn(images, series.get(part), files, monitor));
  }

  /** The line for the info of a result that says what it was made of. */
  public final String fingerprint(String key, ImageDescription input, long pixelChecksum) {
    return fingerprints(input, pixelChecksum).apply(key).line();
  }

  /**
   * A new command with this source. It notes what was assumed to read it, and its title if it is
   * one of {@code several}.
   */
  public final ImageAction commandOn(ImageReader image, boolean several, Consumer<String> notes) {
    if (several) {
      notes.accept(image.description().title());
    }
    image.notes().forEach(notes);
    ImageAction action = (ImageAction) newCommand();
    action.setSource(SourceImage.of(image));
    return action;
  }

  /**
   * Runs the command on the chosen series. An OME-TIFF or OME-Zarr result holds them all; in any
   * other format, each series gets files of its own.
   */
  final void runOn(Path input, ImageSet images, Map<String, Path> targets, Claims claims) {
    claims.protect(Collections.singleton(input));
    claims.protect(images.files());
    claims.protect(filesOfOptions().values());
    List<Integer> series = seriesOf(input, images);
    Map<List<Integer>, Map<String, Path>> runs = new LinkedHashMap<>();
    if (series.size() == 1 || targets.values().stream().allMatch(this::holdsSeries)) {
      runs.put(series, targets);
    } else {
      series.forEach(
          one ->
              runs.put(Collections.singletonList(one), numbered(targets, one + 1, series.size())));
      note(
          String.format(
              "%s holds %s images, so each result gets its series' number, as in %s%s.",
              input,
              series.size(),
              runs.values().iterator().next().values().iterator().next(),
              adviceOnSeries()));
    }
    runs.values().forEach(files -> files.values().forEach(claims::claim));
    runs.forEach(
        (some, files) -> {
          if (rules.skipExisting && new EarlierResults(this, images, some, files).areDone()) {
            String name = experiment.file().orElse(String.valueOf(input.getFileName()));
            experiment.skip(
                runs.size() == 1 ? name : name + ", series " + (some.get(0) + 1),
                "its results are there already");
          } else {
            perform(input, images, some, files);
          }
        });
  }

  /** The end of the sentence that says that each series gets files of its own. */
  protected String adviceOnSeries() {
    return "";
  }

  /** The files that the command reads beside its input, by the keys of their options. */
  final Map<String, Path> filesOfOptions() {
    Action action = command.get();
    Map<String, String> values = Option.valuesOf(action);
    Map<String, Path> files = new LinkedHashMap<>();
    Option.of(action.getClass()).stream()
        .filter(option -> option.isFile() && !option.names(Option.WRITE))
        .map(Option::key)
        .forEach(
            key -> TextFiles.named(key, values.get(key)).ifPresent(file -> files.put(key, file)));
    return files;
  }

  /** Removes the part files that killed runs have left where results are to go. */
  final void removeLeftovers(Collection<Path> folders) {
    for (Path folder : folders) {
      if (Leftovers.removeFrom(folder) > 0) {
        note("Removed the unfinished files that a stopped run had left in " + folder + ".");
      }
    }
  }

  static List<Path> foldersOf(Map<String, Path> targets) {
    return targets.values().stream()
        .map(target -> target.toAbsolutePath().getParent())
        .distinct()
        .collect(Collectors.toList());
  }

  private List<Table> performOn(ImageSet images, int series, ResultFiles files, Monitor monitor) {
    try (ImageReader image = images.open(series)) {
      Function<String, Fingerprint> fingerprints =
          fingerprints(image.description(), files.isEmpty() ? 0 : PixelChecksum.of(image));
      return new FileDelivery(files, key -> fingerprints.apply(key).line())
          .perform(commandOn(image, images.count() > 1, this::note), monitor);
    }
  }

  /** The fingerprints of an image's results, by their keys. */
  final Function<String, Fingerprint> fingerprints(ImageDescription input, long pixelChecksum) {
    return key -> Fingerprint.of(command.get(), key, input, pixelChecksum);
  }

  /** Runs the parts, such as the series of a file, and commits their results together. */
  private void write(Map<String, Path> targets, int parts, Part run) {
    Set<String> pictureKeys = new HashSet<>(Collections.singleton(Delivery.MAIN));
    Option.of(command.get().getClass()).stream()
        .filter(Option::isPicture)
        .forEach(option -> pictureKeys.add(option.key()));
    List<Table> tables = new ArrayList<>();
    try (ResultFiles files = new ResultFiles(targets, pictureKeys, formats, rules)) {
      monitored(
          monitor -> {
            for (int part = 0; part < parts; part++) {
              tables.addAll(run.perform(part, files, monitor.ofPart(part, parts)));
            }
            files.commit(this::note);
          });
    }
    tables.forEach(this::show);
  }

  private boolean holdsSeries(Path target) {
    return !ResultFiles.isPng(target) && ResultFormat.of(target, rules.format) != ResultFormat.TIFF;
  }

  private static Map<String, Path> numbered(Map<String, Path> targets, int number, int count) {
    int digits = Integer.toString(count).length();
    String suffix = String.format(Locale.ROOT, "-series%0" + digits + "d", number);
    Map<String, Path> numbered = new LinkedHashMap<>();
    targets.forEach(
        (key, target) -> {
          String name = ResultFormat.withSuffix(target.getFileName().toString(), suffix);
          numbered.put(key, target.resolveSibling(name));
        });
    return numbered;
  }
}
