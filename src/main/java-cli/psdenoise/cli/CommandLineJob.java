package psdenoise.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import psdenoise.batch.EarlierFile;
import psdenoise.batch.Job;
import psdenoise.batch.ResultFormat;
import psdenoise.blocks.Cluster;
import psdenoise.blocks.StoreRun;
import psdenoise.check.BadInputException;
import psdenoise.commands.Action;
import psdenoise.commands.Denoise;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.imagej.display.Table;
import psdenoise.io.ImageSet;
import psdenoise.io.PendingFile;

/** A job that reports to the terminal, and that can also read sequences and write stores. */
final class CommandLineJob extends Job {
  final FileOptions options;
  private final Cluster cluster;
  private final Terminal terminal;
  private final FlagAdvice remarks;

  CommandLineJob(
      Supplier<Action> command, FileOptions options, Cluster cluster, Terminal terminal) {
    super(command, options.formats(), options.rules());
    this.options = options;
    this.cluster = cluster;
    this.terminal = terminal;
    remarks = new FlagAdvice(Option.of(command.get().getClass()), terminal::note);
  }

  /**
   * Runs the command on a file, a sequence or each image of a folder, and returns the exit code.
   */
  int runOn(Path input, Map<String, Path> targets) {
    newCommand().validateOptions();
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
      return runOnFolder(input, targets).stream().mapToInt(Main::exitCode).min().orElse(0);
    }
    runOnInput(
        input,
        () ->
            options.sequence().isPresent()
                ? Sequence.open(input, options, targets.values(), terminal::note)
                : InputFormats.open(input, options),
        targets);
    return 0;
  }

  @Override
  protected void note(String sentence) {
    terminal.note(sentence);
  }

  @Override
  protected void show(Table table) {
    table.lines().forEach(terminal::print);
  }

  @Override
  protected void monitored(Consumer<Monitor> work) {
    try (ProgressDisplay progress = terminal.beginProgress()) {
      // Nothing cancels: Ctrl-C ends the process, and a shutdown hook removes half-written files.
      work.accept(Monitor.of(progress::show, () -> false, remarks));
      progress.finish();
    }
  }

  @Override
  protected String explain(Throwable failure) {
    return Main.explain(failure);
  }

  @Override
  protected void sumUpFailures(int count) {
    note(experiment.failures().size() + " of " + count + " files failed:");
    experiment.failures().forEach((name, cause) -> note(name + ": " + cause));
  }

  @Override
  protected String adviceOnSeries() {
    return "; an OME-TIFF would hold them all, and --series picks one";
  }

  @Override
  protected List<Integer> seriesOf(Path input, ImageSet images) {
    return options.sequence().isPresent() ? List.of(0) : super.seriesOf(input, images);
  }

  @Override
  protected void perform(
      Path input, ImageSet images, List<Integer> series, Map<String, Path> targets) {
    if (!goesToStores(targets.values())) {
      super.perform(input, images, series, targets);
      return;
    }
    for (Path target : targets.values()) {
      ResultFormat.of(target, options.format());
      PendingFile.requireFolderOf(target);
    }
    StoreRequest request = new StoreRequest(this, input, images.count() > 1);
    monitored(
        monitor ->
            new StoreRun(request, cluster, images, series, targets, EarlierFile.creator())
                .perform(part -> monitor.ofPart(part, series.size())));
  }

  /**
   * Whether the results are OME-Zarr. Those are made in blocks, so no other kind may be mixed in.
   */
  private boolean goesToStores(Collection<Path> targets) {
    boolean stores = targets.stream().anyMatch(ResultFormat::isStore);
    if (stores
        && !(newCommand() instanceof Denoise && targets.stream().allMatch(ResultFormat::isStore))) {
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
}
