package psdenoise.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Provenance;
import psdenoise.commands.support.Version;
import psdenoise.io.Backup;
import psdenoise.io.ijtiff.ImageJTiffWriter;

/** The file or folder, if any, that already has a result's name. */
public final class EarlierFile {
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

  private final Path path;
  private final Formats formats;

  public EarlierFile(Path path, Formats formats) {
    this.path = path;
    this.formats = formats;
  }

  public static String creator() {
    return "PS Denoise " + Version.get();
  }

  /** Whether there is anything but an empty file, an empty folder or an unfinished store. */
  boolean exists() {
    String[] inside = path.toFile().list();
    return Files.exists(path)
        && !(Files.isRegularFile(path) && path.toFile().length() == 0)
        && (inside == null || inside.length > 0)
        && !formats.isUnfinished(path);
  }

  boolean isOurs() {
    return OURS.matcher(formats.signature(path)).find();
  }

  /** Whether we made it, even if it is unfinished or was added to since. */
  boolean isResult() {
    return formats.isStore(path) ? formats.isResultStore(path) : isOurs();
  }

  /**
   * Renames the file as a backup and says so. A result of ours is left to be replaced, unless
   * existing ones are skipped, as the user then expects all results to stay.
   */
  public void keep(FileRules rules, Monitor monitor) {
    boolean ours = exists() && isOurs();
    if (!exists() || (ours && !rules.skipExisting)) {
      return;
    }
    String doubt = ours ? "" : " and is not just a result of PS Denoise";
    monitor.note(
        path + " was there already" + doubt + ", so it is kept as " + Backup.of(path) + ".");
  }
}
