package psdenoise.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.Option;
import psdenoise.experiment.TextFiles;

/**
 * The options that a menu entry for folders adds to those of its command. It is a {@link Command}
 * only so that they are declared and read as all others are.
 */
public final class FolderOptions implements Command {
  public static final String IN = "in";
  public static final String OUT = "out";

  /** The keys that concern results, and so only a command that writes images. */
  public static final List<String> OF_RESULTS =
      Collections.unmodifiableList(Arrays.asList(OUT, "skipexisting", "overwrite"));

  @Parameter(
      label = "Images",
      description = "The folder of raw images, in any format that ImageJ or Bio-Formats reads.",
      attrs = {@Attr(name = Option.TOP), @Attr(name = Option.FILE, value = Option.FOLDER)})
  private String in = "";

  @Parameter(
      label = "Results",
      description =
          "The folder for the results, which is made if need be. Further images, such as the"
              + " residual, go into folders in it.",
      attrs = {@Attr(name = Option.TOP), @Attr(name = Option.FILE, value = Option.FOLDER)})
  private String out = "";

  @Parameter(
      label = "Take subfolders too",
      description =
          "Takes the images in the folder's own folders too, and keeps their arrangement.")
  private boolean recursive;

  @Parameter(
      label = "Skip images that are done",
      description =
          "Passes over an image if its results are whole and were made with these options, which"
              + " resumes a run.")
  private boolean skipexisting;

  @Parameter(
      label = "Overwrite without a backup",
      description =
          "Replaces a file that is no result of PS Denoise without keeping it. A raw image of the"
              + " run is never replaced.")
  private boolean overwrite;

  @Override
  public void run() {}

  public Path input() {
    Path folder = required(IN, in, "the images");
    if (!Files.isDirectory(folder)) {
      throw new BadInputException("There is no folder " + folder + "; check the name.");
    }
    return folder;
  }

  public Path results() {
    return required(OUT, out, "the results");
  }

  public FileRules rules() {
    if (overwrite && skipexisting) {
      throw new BadInputException(
          "overwrite and skipexisting contradict each other; give one of them.");
    }
    return new FileRules(
        overwrite, skipexisting, recursive, Optional.empty(), Optional.of(ResultFormat.TIFF));
  }

  private static Path required(String key, String name, String content) {
    return TextFiles.named(key, name)
        .orElseThrow(
            () ->
                new BadInputException(
                    "The folder for " + content + " is missing; give " + key + "=FOLDER."));
  }
}
