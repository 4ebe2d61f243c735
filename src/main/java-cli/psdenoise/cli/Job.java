package psdenoise.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import psdenoise.blocks.Cluster;
import psdenoise.blocks.PixelChecksum;
import psdenoise.blocks.StoreRun;
import psdenoise.check.BadInputException;
import psdenoise.commands.Action;
import psdenoise.commands.Denoise;
import psdenoise.commands.ImageAction;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.experiment.Experiment;
import psdenoise.imagej.SourceImage;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.Leftovers;
import psdenoise.io.PendingFile;

/** Runs a command on one input, and on each of its series. */
record Job(
    Supplier<Action> command,
    FileOptions options,
    Cluster cluster,
    Terminal terminal,
    Experiment experiment) {
  Job(Supplier<Action> command, FileOptions options, Cluster cluster, Terminal terminal) {
    this(
        command,
        options,
        cluster,
        terminal,
        new Experiment(file -> InputFormats.open(file, options)));
  }

  private interface Part {
    /** Returns the lines of its table. */
    List<String> perform(int part, ResultFiles files, Monitor monitor);
  }

  /** Runs a command that takes no image. */
  void run(Map<String, Path> targets) {
    targets.values().forEach(new Claims()::claim);
    removeLeftovers(foldersOf(targets));
    perform(
        targets,
        1,
        (part, files, monitor) ->
            new FileDelivery(files, key -> "").perform(command.get(), monitor));
  }

  /**
   * Runs the command on a file, a sequence or each image of a folder, and returns the exit code.
   */
  int runOn(Path input, Map<String, Path> targets) {
    command.get().validateOptions();
    if (Files.isDirectory(input) && !InputFormats.isStore(input) && options.sequence().isEmpty()) {
      for (Path target : targets.values()) {
        if (ResultFormat.isStore(target)) {
          throw new BadInputException(
              String.format(
                  "%s is named as one store, and %s is a folder of images; add --sequence z or t to"
                      + " join them, or name a folder and add --format ome-zarr.",
                  target, input));
        }
      }
      return new FolderRun(this, input, targets).run();
    }
    removeLeftovers(foldersOf(targets));
    newCommand().prepare();
    try (ImageSet images =
        options.sequence().isPresent()
            ? Sequence.open(input, options, targets.values(), terminal::note)
            : InputFormats.open(input, options)) {
      runOn(input, images, targets, new Claims());
    }
    newCommand().conclude(terminal::note);
    return 0;
  }

  Action newCommand() {
    return command.get().joining(experiment);
  }

  /**
   * Runs the command on the chosen series. An OME-TIFF or OME-Zarr result holds them all; in any
   * other format, each series gets files of its own.
   */
  void runOn(Path input, ImageSet images, Map<String, Path> targets, Claims claims) {
    claims.protect(List.of(input));
    claims.protect(images.files());
    List<Integer> series =
        options.sequence().isPresent() ? List.of(0) : options.seriesOf(input, images.count());
    boolean inBlocks = goesToStores(targets.values());
    Map<List<Integer>, Map<String, Path>> runs = new LinkedHashMap<>();
    if (series.size() == 1 || targets.values().stream().allMatch(this::holdsSeries)) {
      runs.put(series, targets);
    } else {
      series.forEach(one -> runs.put(List.of(one), numbered(targets, one + 1, series.size())));
      terminal.note(
          String.format(
              "%s holds %s images, so each result gets its series' number, as in %s; an OME-TIFF"
                  + " would hold them all, and --series picks one.",
              input, series.size(), runs.get(List.of(0)).values().iterator().next()));
    }
    runs.values().forEach(files -> files.values().forEach(claims::claim));
    runs.forEach(
        (some, files) -> {
          if (options.skipExisting() && new EarlierResults(this, images, some, files).areDone()) {
            return;
          }
          if (inBlocks) {
            performInBlocks(input, images, some, files);
          } else {
            perform(
                files,
                some.size(),
                (part, results, monitor) -> performOn(images, some.get(part), results, monitor));
          }
        });
  }

  /** Removes the part files that killed runs have left where results are to go. */
  void removeLeftovers(Collection<Path> folders) {
    for (Path folder : folders) {
      if (Leftovers.removeFrom(folder) > 0) {
        terminal.note(
            "Removed the unfinished files that a stopped run had left in " + folder + ".");
      }
    }
  }

  static List<Path> foldersOf(Map<String, Path> targets) {
    return targets.values().stream()
        .map(target -> target.toAbsolutePath().getParent())
        .distinct()
        .toList();
  }

  /**
   * Whether the results are OME-Zarr. Those are made in blocks, so no other kind may be mixed in.
   */
  private boolean goesToStores(Collection<Path> targets) {
    boolean stores = targets.stream().anyMatch(ResultFormat::isStore);
    if (stores
        && !(command.get() instanceof Denoise
            && targets.stream().allMatch(ResultFormat::isStore))) {
      throw new BadInputException(
          "Only denoise writes OME-Zarr, and then all its results; end all names in .zarr, or"
              + " none.");
    }
    if (!stores
        && (!options.block().isEmpty() || (!cluster.equals(Cluster.LOCAL) && !targets.isEmpty()))) {
      throw new BadInputException(
          "Only an OME-Zarr result is made in blocks or on a cluster; end its name in .zarr.");
    }
    return stores;
  }

  private void performInBlocks(
      Path input, ImageSet images, List<Integer> series, Map<String, Path> targets) {
    for (Path target : targets.values()) {
      ResultFormat.of(target, options.format());
      PendingFile.requireFolderOf(target);
    }
    try (ProgressDisplay progress = terminal.beginProgress()) {
      StoreRequest request = new StoreRequest(this, input, images.count() > 1);
      new StoreRun(request, cluster, images, series, targets, EarlierFile.creator())
          .perform(part -> terminal.monitor(progress, part, series.size()));
      progress.finish();
    }
  }

  private List<String> performOn(ImageSet images, int series, ResultFiles files, Monitor monitor) {
    try (ImageReader image = images.open(series)) {
      Function<String, Fingerprint> fingerprints =
          fingerprints(image.description(), files.isEmpty() ? 0 : PixelChecksum.of(image));
      return new FileDelivery(files, key -> fingerprints.apply(key).line())
          .perform(commandOn(image, images.count() > 1, terminal::note), monitor);
    }
  }

  /** The fingerprints of an image's results, by their keys. */
  Function<String, Fingerprint> fingerprints(ImageDescription input, long pixelChecksum) {
    return key -> Fingerprint.of(command.get(), key, input, pixelChecksum);
  }

  /**
   * A new command with this source. It notes what was assumed to read it, and its title if it is
   * one of {@code several}.
   */
  ImageAction commandOn(ImageReader image, boolean several, Consumer<String> notes) {
    if (several) {
      notes.accept(image.description().title());
    }
    image.notes().forEach(notes);
    ImageAction action = (ImageAction) newCommand();
    action.setSource(SourceImage.of(image));
    return action;
  }

  /** Runs the parts, such as the series of a file, and commits their results together. */
  private void perform(Map<String, Path> targets, int parts, Part run) {
    Set<String> pictureKeys = new HashSet<>(Set.of(Delivery.MAIN));
    Option.of(command.get().getClass()).stream()
        .filter(Option::isPicture)
        .forEach(option -> pictureKeys.add(option.key()));
    try (ResultFiles files = new ResultFiles(targets, pictureKeys, options);
        ProgressDisplay progress = terminal.beginProgress()) {
      List<String> lines = new ArrayList<>();
      for (int part = 0; part < parts; part++) {
        lines.addAll(run.perform(part, files, terminal.monitor(progress, part, parts)));
      }
      files.commit(terminal);
      progress.finish();
      lines.forEach(terminal::print);
    }
  }

  private boolean holdsSeries(Path target) {
    return !ResultFiles.isPng(target)
        && ResultFormat.of(target, options.format()) != ResultFormat.TIFF;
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
