package psdenoise.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;

/** A file that is written under a temporary name, and gets its real one only once it is whole. */
public final class PendingFile implements AutoCloseable {
  /** Writes a whole file. */
  public interface Content {
    void writeTo(Path path) throws IOException;
  }

  private static final Set<PendingFile> OPEN = ConcurrentHashMap.newKeySet();

  private final Path target;
  private final Path temporary;
  private final Thread onExit = new Thread(this::discard);
  private volatile long expected;

  public PendingFile(Path target) {
    this.target = target;
    Path folder = target.toAbsolutePath().getParent();
    if (Files.isDirectory(target)) {
      throw new BadInputException(target + " is a folder; name a file for the result.");
    }
    requireFolderOf(target);
    temporary = folder.resolve(".ps-denoise-" + UUID.randomUUID() + ".part");
    try {
      Files.createFile(temporary);
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
    // Ctrl-C skips finally blocks.
    Runtime.getRuntime().addShutdownHook(onExit);
    OPEN.add(this);
  }

  public static void requireFolderOf(Path target) {
    Path folder = target.toAbsolutePath().getParent();
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          "The folder " + folder + " does not exist; create it or choose another.");
    }
    if (!Files.isWritable(folder)) {
      throw unwritable(folder, new AccessDeniedException(folder.toString()));
    }
  }

  /** Makes an empty file under the first of these names, counted from 0, that nobody else has. */
  public static Path reserve(IntFunction<Path> names) {
    for (int attempt = 0; ; attempt++) {
      Path name = names.apply(attempt);
      try {
        return Files.createFile(name);
      } catch (IOException e) {
        if (!(e instanceof FileAlreadyExistsException)) {
          throw unwritable(name.toAbsolutePath().getParent(), e);
        }
      }
    }
  }

  public Path path() {
    return temporary;
  }

  /**
   * Says that the file will grow to this size, and refuses at once if the disk cannot hold that and
   * what other pending files have yet to take.
   */
  public void expect(long bytes) {
    fill(
        path -> {
          long needed = bytes - Files.size(path);
          for (PendingFile other : OPEN) {
            if (other != this && other.expected > 0 && other.isOnDiskOf(path)) {
              needed += Math.max(0, other.expected - other.temporary.toFile().length());
            }
          }
          long free = path.toFile().getUsableSpace();
          if (needed > free) {
            throw new IOException(
                "it needs "
                    + Numbers.bytes(needed)
                    + " and the disk has "
                    + Numbers.bytes(free)
                    + " free");
          }
        });
    expected = bytes;
  }

  public void fill(Content content) {
    try {
      content.writeTo(temporary);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public void commit() {
    expected = 0;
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
    OPEN.remove(this);
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // The hook is running, and has nothing left to do.
      return;
    }
  }

  private static BadInputException unwritable(Path folder, IOException cause) {
    return new BadInputException(
        "Cannot write in the folder " + folder + " (" + reason(cause) + "); choose another.");
  }

  private boolean isOnDiskOf(Path other) throws IOException {
    Path folder = temporary.getParent();
    return Files.isDirectory(folder)
        && Files.getFileStore(folder).equals(Files.getFileStore(other));
  }

  private void discard() {
    temporary.toFile().delete();
  }

  public static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        e instanceof FileSystemException ? ((FileSystemException) e).getReason() : e.getMessage();
    return reason == null ? e.getClass().getSimpleName() : reason;
  }
}
