package psdenoise.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names the hidden files of unfinished work, and removes those that killed runs have left. A run
 * holds a lock on each of its part files, which ends with its process.
 */
public final class Leftovers {
  private static final String PREFIX = ".ps-denoise-";
  private static final Pattern NAME =
      Pattern.compile(Pattern.quote(PREFIX) + "[-\\p{XDigit}]{36}(@\\w+)?\\.(part|discarded)");

  /** A tag for this machine, as a network file system may not show another machine's locks. */
  private static final String MACHINE = "@" + Integer.toHexString(machineName().hashCode());

  /** The time without a write after which another machine's part file counts as abandoned. */
  private static final Duration IDLE = Duration.ofDays(7);

  private Leftovers() {}

  /** A new name in a folder, for something that is renamed when it is whole. */
  public static Path partIn(Path folder) {
    return folder.resolve(PREFIX + UUID.randomUUID() + MACHINE + ".part");
  }

  /**
   * Takes a file or folder away in one step, by a move into the folder {@code bin}, and then
   * removes it. Returns false if there is none.
   */
  public static boolean discard(Path path, Path bin) {
    Path discarded = bin.resolve(PREFIX + UUID.randomUUID() + ".discarded");
    try {
      Files.move(path, discarded, StandardCopyOption.ATOMIC_MOVE);
    } catch (NoSuchFileException none) {
      return false;
    } catch (IOException e) {
      throw Folders.cannotRemove(path, e);
    }
    Folders.delete(discarded);
    return true;
  }

  /** Removes what killed runs have left in a folder, as far as permitted, and counts it. */
  public static int removeFrom(Path folder) {
    int removed = 0;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, PREFIX + "*")) {
      for (Path file : files) {
        removed += removeIfAbandoned(file) ? 1 : 0;
      }
      return removed;
    } catch (IOException | DirectoryIteratorException unreadable) {
      return removed;
    }
  }

  private static boolean removeIfAbandoned(Path file) {
    Matcher name = NAME.matcher(file.getFileName().toString());
    // Closing a second channel on one of our own files would release its lock.
    if (!name.matches() || PendingFile.isOpen(file)) {
      return false;
    }
    try {
      boolean lockTells =
          Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
              && (name.group(1) == null || name.group(1).equals(MACHINE));
      if (lockTells) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
          return channel.tryLock() != null && Files.deleteIfExists(file);
        }
      }
      Instant written = Files.getLastModifiedTime(file, LinkOption.NOFOLLOW_LINKS).toInstant();
      if (name.group(2).equals("part") && written.plus(IDLE).isAfter(Instant.now())) {
        return false;
      }
      Folders.delete(file);
      return true;
    } catch (IOException | UncheckedIOException | OverlappingFileLockException notOursToRemove) {
      return false;
    }
  }

  /** The machine's name, found without asking the network. */
  private static String machineName() {
    try {
      return String.join("", Files.readAllLines(Paths.get("/proc/sys/kernel/hostname")));
    } catch (IOException notLinux) {
      return Objects.toString(System.getenv("COMPUTERNAME"), "");
    }
  }
}
