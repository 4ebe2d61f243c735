package psdenoise.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import psdenoise.commands.support.Provenance;
import psdenoise.commands.support.Version;
import psdenoise.io.Backup;
import psdenoise.io.ijtiff.ImageJTiffWriter;
import psdenoise.io.zarr.ZarrFormat;

/** The file or folder, if any, that already has a result's name. */
record EarlierFile(Path path) {
  /**
   * Finds PS Denoise as the creator in a file's signature. Results of the first release have only
   * their provenance.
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

  /** Whether there is anything but an empty file, an empty folder or an unfinished store. */
  boolean exists() {
    String[] inside = path.toFile().list();
    return Files.exists(path)
        && !(Files.isRegularFile(path) && path.toFile().length() == 0)
        && (inside == null || inside.length > 0)
        && !ZarrFormat.isUnfinished(path);
  }

  boolean isOurs() {
    return OURS.matcher(InputFormats.signature(path)).find();
  }

  /** Whether we made it, even if it is unfinished or was added to since. */
  boolean isResult() {
    return ZarrFormat.isStore(path) ? ZarrFormat.isResult(path) : isOurs();
  }

  /**
   * Renames the file as a backup and says so. A result of ours is left to be replaced, except with
   * --skip-existing, whose user expects all results to stay.
   */
  void keep(FileOptions options, Terminal terminal) {
    boolean ours = exists() && isOurs();
    if (!exists() || (ours && !options.skipExisting())) {
      return;
    }
    String doubt = ours ? "" : " and is not just a result of PS Denoise";
    terminal.note(
        "%s was there already%s, so it is kept as %s.".formatted(path, doubt, Backup.of(path)));
  }
}
