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
import java.util.stream.Stream;
import psdenoise.io.PendingFile;
import psdenoise.io.codec.Json;

/** What a result takes over from the input's store as it is, such as labels and tables. */
public final class CarriedFiles {
  private static final int BATCH = 256;

  /** A batch of the carried files, which any process can copy. */
  public record Batch(String source, String target, List<String> keys) implements Serializable {
    public void copy(Path workshop) {
      for (String key : keys) {
        Path copy = Path.of(target, key);
        if (!Files.exists(copy)) {
          try (PendingFile pending = PendingFile.inWorkshop(copy, workshop)) {
            pending.fill(
                file ->
                    Files.copy(Path.of(source, key), Channels.newOutputStream(file.getChannel())));
            pending.commit();
          }
        }
      }
    }
  }

  private final List<String> groups = new ArrayList<>();
  private final List<String> keys = new ArrayList<>();
  private final List<Batch> batches = new ArrayList<>();

  CarriedFiles() {}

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
    CarriedFiles carried = new CarriedFiles();
    carried.walk(source, base, "", images, levels);
    String from = source.resolve(base).toAbsolutePath().toString();
    for (int first = 0; first < carried.keys.size(); first += BATCH) {
      List<String> some = carried.keys.subList(first, Math.min(carried.keys.size(), first + BATCH));
      carried.batches.add(new Batch(from, target.root().toString(), List.copyOf(some)));
    }
    return carried;
  }

  public List<Batch> batches() {
    return batches;
  }

  /** The carried groups, innermost first. Their metadata are written anew, after their files. */
  List<String> groups() {
    return groups;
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
