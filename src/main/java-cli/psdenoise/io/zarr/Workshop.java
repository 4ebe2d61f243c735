package psdenoise.io.zarr;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.stream.Stream;
import psdenoise.io.Folders;
import psdenoise.io.Leftovers;
import psdenoise.io.PendingFile;

/**
 * One run's own folder in an unfinished store, which is its right to write there. Every file is
 * begun in it and renamed into place. A later run renames the folder or discards the store, after
 * which no process of the earlier run, on any machine, can add a file. That needs no locks, which
 * many cluster file systems lack.
 */
public record Workshop(Path folder) {
  private static final String ORDER = "order";

  /** The workshop that a store has now, if any. */
  public static Optional<Workshop> in(Path root) {
    try (Stream<Path> runs = Files.list(root.resolve(Store.UNFINISHED))) {
      return runs.filter(Files::isDirectory).findAny().map(Workshop::new);
    } catch (IOException | UncheckedIOException none) {
      return Optional.empty();
    }
  }

  /** The text with which the store was begun; empty if another version began it. */
  public String order() {
    try {
      return Files.readString(folder.resolve(ORDER));
    } catch (IOException none) {
      return "";
    }
  }

  public boolean exists() {
    return Files.isDirectory(folder);
  }

  /** Creates the store with this workshop in one step. Returns false if another run was first. */
  public boolean create(String order) {
    Path staged = Leftovers.partIn(root().getParent());
    Path inside = staged.resolve(root().relativize(folder));
    try {
      Folders.create(inside);
      PendingFile.writeText(inside.resolve(ORDER), inside, order);
      Files.move(staged, root(), StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (IOException e) {
      if (Files.isDirectory(root())) {
        return false;
      }
      throw new UncheckedIOException("Cannot create " + root() + "; choose another name.", e);
    } finally {
      Folders.delete(staged);
    }
  }

  /** Makes an earlier run's workshop this one. Returns false if it is gone. */
  public boolean takeOver(Workshop earlier) {
    try {
      Files.move(earlier.folder, folder, StandardCopyOption.ATOMIC_MOVE);
      try (DirectoryStream<Path> halfWritten = Files.newDirectoryStream(folder, "*.part")) {
        halfWritten.forEach(Folders::delete);
      }
      return true;
    } catch (NoSuchFileException gone) {
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot resume " + root() + "; check its permissions.", e);
    }
  }

  /** Removes the workshop, which finishes the store. Returns false if another run has taken it. */
  public boolean close() {
    if (!Leftovers.discard(folder, root().resolve(".."))) {
      return false;
    }
    try {
      Files.deleteIfExists(folder.getParent());
      return true;
    } catch (DirectoryNotEmptyException anotherRunsWorkshop) {
      return false;
    } catch (IOException e) {
      throw Folders.cannotRemove(folder.getParent(), e);
    }
  }

  private Path root() {
    return folder.getParent().getParent();
  }
}
