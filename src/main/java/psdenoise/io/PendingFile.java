package psdenoise.io;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;

/**
 * A file that appears whole or not at all. It is written under a temporary name, synced to disk,
 * and then renamed.
 */
public final class PendingFile implements AutoCloseable {
  /** Writes to the temporary file. */
  public interface Content {
    void writeTo(RandomAccessFile file) throws IOException;
  }

  /** The pending files that lie beside their targets, where nothing else would remove them. */
  private static final Set<PendingFile> OPEN = ConcurrentHashMap.newKeySet();

  static {
    // Ctrl-C skips finally blocks.
    Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(PendingFile::discard)));
  }

  private final Path target;
  private final Path temporary;
  private final boolean inWorkshop;
  private final RandomAccessFile file;
  private boolean synced;
  private volatile long expected;

  private PendingFile(Path target, Path folder, boolean inWorkshop) {
    this.target = target;
    this.inWorkshop = inWorkshop;
    temporary = Leftovers.partIn(folder);
    try {
      file = inWorkshop ? create() : createLocked();
    } catch (IOException e) {
      discard();
      throw inWorkshop ? failure(e) : unwritable(folder, e);
    }
  }

  /** Begins a result in its target's folder, which must exist. */
  public static PendingFile beside(Path target) {
    if (Files.isDirectory(target)) {
      throw new BadInputException(target + " is a folder; name a file for the result.");
    }
    requireFolderOf(target);
    return new PendingFile(target, target.toAbsolutePath().getParent(), false);
  }

  /**
   * Begins a file of an OME-Zarr store in the store's workshop, the folder for unfinished work. Its
   * own folders are made when it is committed. Several processes may write the same target.
   */
  public static PendingFile inWorkshop(Path target, Path workshop) {
    return new PendingFile(target, workshop, true);
  }

  /** Writes and commits a text file of an OME-Zarr store; see {@link #inWorkshop}. */
  public static void writeText(Path target, Path workshop, String text) {
    try (PendingFile pending = inWorkshop(target, workshop)) {
      pending.fill(file -> file.write(text.getBytes(StandardCharsets.UTF_8)));
      pending.commit();
    }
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

  /** Creates an empty file under the first of these names, counted from 0, that is free. */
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

  /**
   * Says that the file will grow to this size, and refuses at once if the disk cannot hold that and
   * what other pending files have yet to take.
   */
  public void expect(long bytes) {
    fill(
        unused -> {
          long needed = bytes - file.length();
          for (PendingFile other : OPEN) {
            if (other != this && other.expected > 0 && other.isOnDiskOf(temporary)) {
              needed += Math.max(0, other.expected - other.temporary.toFile().length());
            }
          }
          long free = temporary.toFile().getUsableSpace();
          if (needed > free) {
            throw new IOException(
                String.format(
                    "it needs %s and the disk has %s free",
                    Numbers.bytes(needed), Numbers.bytes(free)));
          }
        });
    expected = bytes;
  }

  public void fill(Content content) {
    try {
      content.writeTo(file);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /**
   * Syncs the file to disk, so that it outlasts a power cut. A run with several results does this
   * for all before it commits any.
   */
  public void sync() {
    if (!synced) {
      fill(unused -> file.getFD().sync());
      synced = true;
    }
  }

  /** Gives the file its name, after syncing it. */
  public void commit() {
    sync();
    expected = 0;
    try {
      // Windows renames no open file. Elsewhere it stays open, and so locked, until it is renamed.
      if (File.separatorChar != '/') {
        file.close();
      }
      if (inWorkshop && Files.exists(temporary)) {
        createFolder(target.getParent());
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      file.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Removes the file unless it was committed. */
  @Override
  public void close() {
    try {
      fill(RandomAccessFile::close);
    } finally {
      discard();
    }
  }

  /** Whether this process is writing to a part file. */
  static boolean isOpen(Path part) {
    return OPEN.stream().anyMatch(pending -> pending.temporary.endsWith(part.getFileName()));
  }

  private RandomAccessFile create() throws IOException {
    return new RandomAccessFile(Files.createFile(temporary).toFile(), "rw");
  }

  /** Creates the file with a lock, which tells {@link Leftovers} that it is not abandoned. */
  private RandomAccessFile createLocked() throws IOException {
    OPEN.add(this);
    while (true) {
      RandomAccessFile created = create();
      try {
        created.getChannel().lock();
      } catch (IOException fileSystemHasNoLocks) {
        if (created.getChannel().isOpen()) {
          return created;
        }
        throw fileSystemHasNoLocks;
      }
      if (Files.exists(temporary)) {
        return created;
      }
      // Another run removed it just before it was locked.
      created.close();
    }
  }

  /** Creates a folder of the store, but never a workshop or store that has been taken away. */
  private void createFolder(Path folder) throws IOException {
    if (!temporary.startsWith(folder) && !Files.isDirectory(folder)) {
      createFolder(folder.getParent());
      try {
        Files.createDirectory(folder);
      } catch (FileAlreadyExistsException byAnotherTask) {
        return;
      }
    }
  }

  private UncheckedIOException failure(IOException cause) {
    String reason = reason(cause);
    String remedy = "free some space or choose another folder";
    if (inWorkshop && Files.isDirectory(temporary.getParent())) {
      remedy = "free some space, and run the same command again to resume";
    } else if (inWorkshop) {
      reason = "this machine does not see the store";
      remedy = "all machines must share its file system";
    }
    return new UncheckedIOException(
        "Cannot write " + target + " (" + reason + "); " + remedy + ".", cause);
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
    OPEN.remove(this);
  }

  static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        e instanceof FileSystemException ? ((FileSystemException) e).getReason() : e.getMessage();
    return reason == null ? e.getClass().getSimpleName() : reason;
  }
}
