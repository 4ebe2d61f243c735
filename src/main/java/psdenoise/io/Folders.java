package psdenoise.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;

/** Makes and removes folders. */
public final class Folders {
  private Folders() {}

  public static void create(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      // A link to a folder serves as well.
      if (!Files.isDirectory(folder)) {
        throw new BadInputException("The folder " + folder + " cannot be created; choose another.");
      }
    }
  }

  /** Removes a file, or a folder with all that it holds. Links are not followed. */
  public static void delete(Path path) {
    try {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        try (Stream<Path> files = Files.list(path)) {
          files.forEach(Folders::delete);
        }
      }
      Files.deleteIfExists(path);
    } catch (NoSuchFileException removedByAnotherRun) {
      return;
    } catch (IOException e) {
      throw cannotRemove(path, e);
    }
  }

  public static UncheckedIOException cannotRemove(Path path, IOException cause) {
    return new UncheckedIOException(
        "Cannot remove " + path + " (" + PendingFile.reason(cause) + "); remove it by hand.",
        cause);
  }
}
