package psdenoise.menu;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import psdenoise.batch.FolderOptions;
import psdenoise.check.BadInputException;
import psdenoise.check.Parse;
import psdenoise.commands.Action;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.ImageJMonitor;
import psdenoise.commands.support.Option;
import psdenoise.engine.block.Heap;

/** An entry that runs a command on each image of a folder. */
final class FolderEntry extends Entry {
  /** The options that need points which the user has chosen on one image. */
  private static final List<String> OF_ONE_IMAGE = Arrays.asList("overlay", "at");

  private final String title;
  private final boolean writesImages;
  private final List<Option> own = Option.of(FolderOptions.class);
  private final List<Option> options = new ArrayList<>();

  FolderEntry(Class<? extends Action> command, String title, boolean writesImages) {
    super(command);
    this.title = title;
    this.writesImages = writesImages;
    own.removeIf(option -> !writesImages && FolderOptions.OF_RESULTS.contains(option.key()));
    options.addAll(own);
    options.addAll(Option.of(command));
    options.removeIf(
        option -> OF_ONE_IMAGE.contains(option.key()) || (option.isImage() && !writesImages));
  }

  @Override
  String title() {
    return title;
  }

  @Override
  String summary() {
    return Option.summary(command) + " This is done for each image of a folder.";
  }

  @Override
  List<Option> options() {
    return options;
  }

  @Override
  boolean isAside(Option option) {
    return own.contains(option) || option.isFile();
  }

  @Override
  Action forProfile(Map<String, String> values) {
    Action action = action(values);
    action.validateOptions();
    return action;
  }

  @Override
  Action checked(Map<String, String> values) {
    requireKnown(values);
    FolderOptions folders = folders(values);
    folders.input();
    folders.rules();
    resultFolders(values);
    return forProfile(values);
  }

  @Override
  void run(Map<String, String> values, UnaryOperator<String> wording, boolean forUser) {
    checked(values);
    FolderOptions folders = folders(values);
    FolderJob job =
        new FolderJob(
            () -> action(values),
            folders.input(),
            folders.rules(),
            new ImageJMonitor(wording),
            wording);
    try {
      Heap.collectingIfShort(
          () -> {
            job.runInto(resultFolders(values));
            return job;
          });
    } finally {
      ResultWindows.showFolder(job.files(), job.tables(), writesImages, title, forUser);
    }
  }

  private Action action(Map<String, String> values) {
    Map<String, String> ofCommand = new LinkedHashMap<>(values);
    own.forEach(option -> ofCommand.remove(option.key()));
    Option.of(command).stream()
        .filter(Option::isImage)
        .forEach(option -> ofCommand.putIfAbsent(option.key(), "false"));
    return Option.create(command, ofCommand);
  }

  private FolderOptions folders(Map<String, String> values) {
    Map<String, String> ofFolder = new LinkedHashMap<>(values);
    ofFolder.keySet().retainAll(keys(own));
    return Option.create(FolderOptions.class, ofFolder);
  }

  /** The folder of each result by its key. That of a further image lies in the main one's. */
  private Map<String, Path> resultFolders(Map<String, String> values) {
    Map<String, Path> folders = new LinkedHashMap<>();
    if (writesImages) {
      Path main = folders(values).results();
      folders.put(Delivery.MAIN, main);
      options.stream()
          .filter(Option::isImage)
          .map(Option::key)
          .filter(key -> Parse.flag(key, values.getOrDefault(key, "false")))
          .forEach(key -> folders.put(key, main.resolve(key)));
    }
    return folders;
  }

  /** Refuses other keys. Many plugins name their folders input and output, so those get advice. */
  private void requireKnown(Map<String, String> values) {
    if (values.containsKey("input")
        || (writesImages
            && values.containsKey("output")
            && !values.containsKey(FolderOptions.OUT))) {
      throw new BadInputException(
          writesImages
              ? "Name the folders as in=FOLDER and out=FOLDER; output is the pixel type of the"
                  + " results."
              : "Name the folder as in=FOLDER.");
    }
    Option.requireKnown(values.keySet(), keys(options));
  }

  private static List<String> keys(List<Option> options) {
    return options.stream().map(Option::key).collect(Collectors.toList());
  }
}
