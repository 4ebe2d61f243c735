package psdenoise.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.regex.Pattern;
import psdenoise.commands.support.Provenance;
import psdenoise.commands.support.Version;
import psdenoise.io.PendingFile;
import psdenoise.io.ijtiff.ImageJTiffWriter;

/** What may already lie where a result is to go. */
record EarlierFile(Path path) {
  /**
   * Every format of ours names its creator so. Results of the first release have only their
   * provenance.
   */
  private static final Pattern OURS =
      Pattern.compile(
          "(?m)^(Software=PS Denoise |"
              + ImageJTiffWriter.SIGNATURE
              + "$|"
              + Provenance.FIRST_LINE
              + ")|<OME[^>]* Creator=\"PS Denoise ");

  static String creator() {
    return "PS Denoise " + Version.get();
  }

  /** An empty file only holds the name. */
  boolean exists() {
    return Files.exists(path) && !(Files.isRegularFile(path) && path.toFile().length() == 0);
  }

  boolean isOurs() {
    return OURS.matcher(InputFormats.signature(path)).find();
  }

  /** Renames a file that could not be made again, and returns its new name. */
  Optional<Path> keep() {
    if (!exists() || isOurs()) {
      return Optional.empty();
    }
    Path backup =
        PendingFile.reserve(
            copy ->
                path.resolveSibling(
                    path.getFileName() + ".backup" + (copy == 0 ? "" : "-" + (copy + 1))));
    try {
      return Optional.of(Files.move(path, backup, StandardCopyOption.ATOMIC_MOVE));
    } catch (IOException e) {
      backup.toFile().delete();
      throw new UncheckedIOException(
          path
              + " exists and cannot be kept as "
              + backup
              + "; choose another name for the result.",
          e);
    }
  }
}
