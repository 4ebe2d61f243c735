package psdenoise.cli;

import java.io.IOException;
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
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;
import psdenoise.commands.Action;
import psdenoise.commands.ImageAction;
import psdenoise.commands.support.Option;
import psdenoise.imagej.SourceImage;
import psdenoise.io.ImageReader;

/** Runs a command on a file, or on each file of a folder. */
record Job(Supplier<Action> command, Terminal terminal) {
  /** Returns the exit code. In a folder, a bad file does not stop the others. */
  int runOn(Path input, Map<String, Path> targets) {
    command.get().validateOptions();
    requireDistinct(List.of(input), targets.values());
    if (!Files.isDirectory(input)) {
      runOnFile(input, targets);
      return 0;
    }
    List<Path> inputs = imagesIn(input);
    targets.values().forEach(Job::createFolder);
    List<String> failures = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    // Links may lead into the output folder.
    List<Path> links = inputs.stream().filter(Files::isSymbolicLink).toList();
    int exitCode = 0;
    for (Path file : inputs) {
      terminal.note(file.toString());
      try {
        runOnFile(file, targetsFor(file, targets, taken, links));
      } catch (RuntimeException | OutOfMemoryError e) {
        failures.add(file.getFileName() + ": " + Main.explain(e));
        exitCode = exitCode == Main.FAILED ? exitCode : Main.exitCode(e);
      }
    }
    if (!failures.isEmpty()) {
      terminal.note(failures.size() + " of " + inputs.size() + " files failed:");
      failures.forEach(terminal::note);
    }
    return exitCode;
  }

  void run(Map<String, Path> targets) {
    requireDistinct(List.of(), targets.values());
    perform(command.get(), targets);
  }

  private void runOnFile(Path input, Map<String, Path> targets) {
    ImageAction action = (ImageAction) command.get();
    try (ImageReader file = InputFormats.open(input)) {
      action.setSource(SourceImage.of(file));
      perform(action, targets);
    }
  }

  private void perform(Action action, Map<String, Path> targets) {
    Set<String> pictureKeys =
        Option.of(action.getClass()).stream()
            .filter(Option::isPicture)
            .map(Option::key)
            .collect(Collectors.toSet());
    try (FileDelivery delivery = new FileDelivery(targets, pictureKeys, terminal)) {
      action.perform(delivery);
      delivery.commit();
    }
  }

  private static Map<String, Path> targetsFor(
      Path file, Map<String, Path> folders, Set<String> taken, List<Path> links) {
    String own = file.getFileName().toString();
    String name =
        own.matches("(?i).*\\.tiff?") ? own : own.substring(0, own.lastIndexOf('.')) + ".tif";
    if (!folders.isEmpty() && !taken.add(name.toLowerCase(Locale.ROOT))) {
      throw new BadInputException(
          "Its result " + name + " would replace that of another file; rename one of them.");
    }
    Map<String, Path> targets = new LinkedHashMap<>();
    folders.forEach((key, folder) -> targets.put(key, folder.resolve(name)));
    requireDistinct(links, targets.values());
    return targets;
  }

  private static List<Path> imagesIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> images =
          files
              .filter(file -> InputFormats.hasImageName(file) && !Files.isDirectory(file))
              .sorted()
              .toList();
      if (images.isEmpty()) {
        throw new BadInputException(
            "The folder "
                + folder
                + " holds no "
                + InputFormats.names(" or ")
                + " file; name one that does.");
      }
      return images;
    } catch (IOException e) {
      throw new BadInputException(
          "The folder " + folder + " cannot be read; check its permissions.");
    }
  }

  static void createFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException("The folder " + folder + " cannot be created; choose another.");
    }
  }

  private static void requireDistinct(List<Path> inputs, Collection<Path> targets) {
    List<Path> seen = new ArrayList<>();
    for (Path target : targets) {
      if (inputs.stream().anyMatch(input -> isSame(input, target))) {
        throw new BadInputException(
            target + " is the input and would be overwritten; choose another name.");
      }
      if (seen.stream().anyMatch(other -> isSame(other, target))) {
        throw new BadInputException(target + " is named for two results; give each its own name.");
      }
      seen.add(target);
    }
  }

  private static boolean isSame(Path first, Path second) {
    try {
      return Files.isSameFile(first.toAbsolutePath(), second.toAbsolutePath());
    } catch (IOException notYetThere) {
      return first.toAbsolutePath().normalize().equals(second.toAbsolutePath().normalize());
    }
  }
}
