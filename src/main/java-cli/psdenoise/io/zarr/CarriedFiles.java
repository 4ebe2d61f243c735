package psdenoise.io.zarr;

import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import psdenoise.io.PendingFile;
import psdenoise.io.codec.Json;

/**
 * What a result takes over from the input's store as it is, such as labels and tables. Any process
 * can copy a batch of its files.
 */
public final class CarriedFiles implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int BATCH = 256;

  private final String from;
  private final String to;
  private final String workshop;
  private final List<String> groups = new ArrayList<>();
  private final List<String> keys = new ArrayList<>();

  /** No files yet, from a folder to a result. */
  CarriedFiles(Path from, Store target) {
    this.from = from.toAbsolutePath().toString();
    to = target.root().toString();
    workshop = target.workshop().toString();
  }

  /**
   * Lists the files under the group {@code base}, except the metadata and pyramid levels of the
   * {@code images}, whose keys are relative to it.
   */
  static CarriedFiles find(Store source, String base, Set<String> images, Store target)
      throws IOException {
    Set<Path> levels = new HashSet<>();
    for (String image : images) {
      String group = Store.join(base, image);
      for (Json multiscale : source.ome(group).get("multiscales").items()) {
        for (Json dataset : multiscale.get("datasets").items()) {
          levels.add(source.resolve(Store.join(group, dataset.get("path").text())).normalize());
        }
      }
    }
    CarriedFiles carried = new CarriedFiles(source.resolve(base), target);
    carried.walk(source, base, "", images, levels);
    return carried;
  }

  /** The numbers of the batches. */
  public List<Integer> batches() {
    return IntStream.range(0, (keys.size() + BATCH - 1) / BATCH).boxed().toList();
  }

  /** Copies those files of a batch that are not there yet, or differ. */
  public void copy(int batch) {
    for (String key : keys.subList(batch * BATCH, Math.min(keys.size(), (batch + 1) * BATCH))) {
      Path copy = Path.of(to, key);
      if (!isCopy(copy, Path.of(from, key))) {
        try (PendingFile pending = PendingFile.inWorkshop(copy, Path.of(workshop))) {
          pending.fill(
              file -> Files.copy(Path.of(from, key), Channels.newOutputStream(file.getChannel())));
          pending.commit();
        }
      }
    }
  }

  /** The carried groups, innermost first. Their metadata are written anew, after their files. */
  List<String> groups() {
    return groups;
  }

  private static boolean isCopy(Path copy, Path original) {
    try {
      return Files.mismatch(copy, original) < 0;
    } catch (IOException notThere) {
      return false;
    }
  }

  private void walk(Store source, String base, String folder, Set<String> images, Set<Path> levels)
      throws IOException {
    boolean group =
        source.isGroup(Store.join(base, folder))
            || images.stream()
                .anyMatch(image -> folder.isEmpty() || image.startsWith(folder + "/"));
    List<String> names;
    try (Stream<Path> files = Files.list(source.resolve(Store.join(base, folder)))) {
      names = files.map(file -> file.getFileName().toString()).sorted().toList();
    }
    for (String name : names) {
      String key = Store.join(folder, name);
      Path path = source.resolve(Store.join(base, key));
      // A level that the metadata do not list would hold raw pixels, and be in the way of ours.
      boolean level =
          levels.contains(path.normalize()) || (images.contains(folder) && name.matches("\\d+"));
      if (Files.isDirectory(path) && !level) {
        if (source.resolve(Store.join(base, folder)).toRealPath().startsWith(path.toRealPath())) {
          throw new IOException("its folder '" + key + "' is a link that leads in a circle");
        }
        walk(source, base, key, images, levels);
      } else if (!level && !(group && Store.METADATA_FILES.contains(name))) {
        if (!Files.isRegularFile(path)) {
          throw new IOException("'" + key + "' is a link to nothing, or no ordinary file");
        }
        keys.add(key);
      }
    }
    if (group && !images.contains(folder)) {
      groups.add(folder);
    }
  }
}
