package psdenoise.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import psdenoise.check.BadInputException;

/** A file that is written under a temporary name, and gets its real one only once it is whole. */
public final class PendingFile implements AutoCloseable {
  /** Writes a whole file. */
  public interface Content {
    void writeTo(Path path) throws IOException;
  }

  private final Path target;
  private final Path temporary;
  private final Thread onExit = new Thread(this::discard);

  public PendingFile(Path target) {
    this.target = target;
    Path folder = target.toAbsolutePath().getParent();
    if (Files.isDirectory(target)) {
      throw new BadInputException(target + " is a folder; name a file for the result.");
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          "The folder " + folder + " does not exist; create it or choose another.");
    }
    temporary = folder.resolve(".ps-denoise-" + UUID.randomUUID() + ".part");
    try {
      Files.createFile(temporary);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write in the folder " + folder + " (" + reason(e) + "); choose another.");
    }
    // Ctrl-C skips finally blocks.
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  public static void write(Path target, Content content) {
    try (PendingFile file = new PendingFile(target)) {
      file.fill(content);
      file.commit();
    }
  }

  public Path path() {
    return temporary;
  }

  public void fill(Content content) {
    try {
      content.writeTo(temporary);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public void commit() {
    fill(path -> Files.move(path, target, StandardCopyOption.ATOMIC_MOVE));
  }

  public UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "Cannot write "
            + target
            + " ("
            + reason(cause)
            + "); free some space or choose another folder.",
        cause);
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // The hook is running, and has nothing left to do.
      return;
    }
  }

  private void discard() {
    temporary.toFile().delete();
  }

  private static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        e instanceof FileSystemException ? ((FileSystemException) e).getReason() : e.getMessage();
    return reason == null ? e.getClass().getSimpleName() : reason;
  }
}
