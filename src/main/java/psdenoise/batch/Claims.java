package psdenoise.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import psdenoise.check.BadInputException;

/** The files that a run reads and writes, so that no result replaces another, even by a link. */
public final class Claims {
  /** Longest chain of symbolic links that is followed, as in Linux. */
  private static final int MOST_LINKS = 40;

  private final Set<String> inputs = new HashSet<>();
  private final Set<Path> inputFolders = new HashSet<>();
  private final Set<String> results = new HashSet<>();
  private final Set<Path> stores = new HashSet<>();
  private final Formats formats;

  Claims(Formats formats) {
    this.formats = formats;
  }

  void protect(Collection<Path> files) {
    for (Path file : files) {
      inputs.addAll(identities(file));
      Path destination = destination(file);
      if (formats.isStore(file)) {
        stores.add(destination);
      }
      for (Path folder = destination.getParent(); folder != null; folder = folder.getParent()) {
        inputFolders.add(folder);
      }
    }
  }

  void claim(Path target) {
    List<String> identities = identities(target);
    if (identities.stream().anyMatch(inputs::contains)) {
      throw new BadInputException(
          target + " is the input and would be overwritten; choose another name.");
    }
    if (identities.stream().anyMatch(results::contains)) {
      throw new BadInputException(target + " is named for two results; give each its own name.");
    }
    Path destination = destination(target);
    if (stores.stream().anyMatch(destination::startsWith)
        || (ResultFormat.isStore(target) && inputFolders.contains(destination))) {
      throw new BadInputException(
          target + " lies in another store, or holds the input; choose a name beside it.");
    }
    results.addAll(identities);
    if (ResultFormat.isStore(target)) {
      stores.add(destination);
    }
  }

  /** The real path of a file, which need not exist yet. */
  public static Path destination(Path path) {
    Path current = path.toAbsolutePath();
    try {
      for (int links = 0; links < MOST_LINKS && Files.isSymbolicLink(current); links++) {
        current = current.resolveSibling(Files.readSymbolicLink(current));
      }
      return current.toRealPath();
    } catch (IOException notYetThere) {
      return current.getParent() == null
          ? current
          : destination(current.getParent()).resolve(current.getFileName()).normalize();
    }
  }

  /** A file's real path, and its file key, which reveals hard links and names in another case. */
  private static List<String> identities(Path path) {
    String destination = destination(path).toString();
    try {
      Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
      return Arrays.asList(destination, Objects.toString(key, destination));
    } catch (IOException notYetThere) {
      return Collections.singletonList(destination);
    }
  }
}
