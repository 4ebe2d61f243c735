package psdenoise.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Moves a file or folder out of a result's way. */
public final class Backup {
  private Backup() {}

  /** Renames it to a free name that ends in ".backup" or ".backup-N", and returns that. */
  public static Path of(Path path) {
    String name = path.getFileName() + ".backup";
    Path backup =
        PendingFile.reserve(
            copy -> path.resolveSibling(name + (copy == 0 ? "" : "-" + (copy + 1))));
    try {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        Files.delete(backup);
      }
      return Files.move(path, backup, StandardCopyOption.ATOMIC_MOVE);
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
