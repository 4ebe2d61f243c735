package psdenoise.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import psdenoise.blocks.Cluster;
import psdenoise.blocks.StoreRun;
import psdenoise.check.BadInputException;
import psdenoise.commands.Action;
import psdenoise.commands.Denoise;
import psdenoise.commands.ImageAction;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Option;
import psdenoise.imagej.SourceImage;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.PendingFile;

/** Runs a command on one input, and on each of its series. */
record Job(Supplier<Action> command, FileOptions options, Cluster cluster, Terminal terminal) {
  /** For a command without an image. */
  void run(Map<String, Path> targets) {
    targets.values().forEach(new Claims()::claim);
    perform(targets, List.of(delivery -> command.get().perform(delivery)));
  }

  /** Returns the exit code. */
  int runOn(Path input, Map<String, Path> targets) {
    command.get().validateOptions();
    if (Files.isDirectory(input) && !InputFormats.isStore(input) && options.sequence().isEmpty()) {
      targets.values().stream()
          .filter(ResultFormat::isStore)
          .findFirst()
          .ifPresent(
              store -> {
                throw new BadInputException(
                    store
                        + " is named as one store, and "
                        + input
                        + " is a folder of images; add --sequence z or t to join them, or name a"
                        + " folder and add --format ome-zarr.");
              });
      return new FolderRun(this, input, targets).run();
    }
    try (ImageSet images =
        options.sequence().isPresent()
            ? Sequence.open(input, options, targets.values(), terminal::note)
            : InputFormats.open(input)) {
      runOn(input, images, targets, new Claims());
    }
    return 0;
  }

  /**
   * An OME-TIFF or OME-Zarr holds all series. For any other result, each series has files of its
   * own.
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
          input
              + " holds "
              + series.size()
              + " images, so each result gets its series' number, as in "
              + runs.get(List.of(0)).values().iterator().next()
              + "; an OME-TIFF would hold them all, and --series picks one.");
    }
    runs.values().forEach(files -> files.values().forEach(claims::claim));
    runs.forEach(
        (some, files) -> {
          if (isDone(files.values())) {
            return;
          }
          if (inBlocks) {
            performInBlocks(input, images, some, files);
          } else {
            perform(
                files,
                some.stream()
                    .<Consumer<FileDelivery>>map(
                        one -> delivery -> performOn(images, one, delivery))
                    .toList());
          }
        });
  }

  /** Stores are made block by block, and files in one run, so a command makes only one kind. */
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
      new StoreRun(
              new StoreRequest(this, input, images.count() > 1),
              cluster,
              images,
              series,
              targets,
              EarlierFile.creator())
          .perform(
              place ->
                  terminal.monitor(fraction -> progress.show((place + fraction) / series.size())));
      progress.finish();
    }
  }

  private void performOn(ImageSet images, int series, FileDelivery delivery) {
    try (ImageReader image = images.open(series)) {
      if (images.count() > 1) {
        terminal.note(image.description().title());
      }
      image.notes().forEach(terminal::note);
      ImageAction action = (ImageAction) command.get();
      action.setSource(SourceImage.of(image));
      action.perform(delivery);
    }
  }

  private void perform(Map<String, Path> targets, List<Consumer<FileDelivery>> parts) {
    Set<String> pictureKeys =
        Stream.concat(
                Stream.of(Delivery.MAIN),
                Option.of(command.get().getClass()).stream()
                    .filter(Option::isPicture)
                    .map(Option::key))
            .collect(Collectors.toSet());
    try (ResultFiles files = new ResultFiles(targets, pictureKeys, options);
        ProgressDisplay progress = terminal.beginProgress()) {
      List<String> lines = new ArrayList<>();
      for (int part = 0; part < parts.size(); part++) {
        int done = part;
        FileDelivery delivery =
            new FileDelivery(
                files,
                terminal.monitor(fraction -> progress.show((done + fraction) / parts.size())));
        parts.get(part).accept(delivery);
        lines.addAll(delivery.finish());
      }
      files.commit(terminal);
      progress.finish();
      lines.forEach(terminal::print);
    }
  }

  /** Results appear only when they are whole, so one that is there is done. */
  private boolean isDone(Collection<Path> targets) {
    if (!options.skipExisting()
        || targets.isEmpty()
        || !targets.stream().allMatch(target -> new EarlierFile(target).exists())) {
      return false;
    }
    EarlierFile first = new EarlierFile(targets.iterator().next());
    terminal.note(
        "Skipped, as "
            + first.path()
            + " exists"
            + (first.isOurs() ? "." : ", though it is no result of PS Denoise."));
    return true;
  }

  private boolean holdsSeries(Path target) {
    return !ResultFiles.isPng(target)
        && ResultFormat.of(target, options.format()) != ResultFormat.TIFF;
  }

  private static Map<String, Path> numbered(Map<String, Path> targets, int number, int count) {
    String suffix =
        "-series"
            + "0".repeat(Integer.toString(count).length() - Integer.toString(number).length())
            + number;
    Map<String, Path> numbered = new LinkedHashMap<>();
    targets.forEach(
        (key, target) ->
            numbered.put(
                key,
                target.resolveSibling(
                    ResultFormat.withSuffix(target.getFileName().toString(), suffix))));
    return numbered;
  }
}
