package psdenoise.io.zarr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageSet;
import psdenoise.io.codec.Json;

/** Recognises and opens OME-Zarr stores, which are folders. */
public final class ZarrFormat implements ImageFormat {
  public static boolean isStore(Path path) {
    return Files.isDirectory(path)
        && (isUnfinished(path)
            || Store.METADATA_FILES.stream().anyMatch(name -> Files.exists(path.resolve(name))));
  }

  /** Whether a store is a result of ours that still lacks blocks or metadata. */
  public static boolean isUnfinished(Path path) {
    return Files.isDirectory(path.resolve(Store.UNFINISHED));
  }

  /** Whether a store is a result of ours, finished or not. */
  public static boolean isResult(Path path) {
    try {
      return isUnfinished(path) || Store.at(path).attributes("").get(NgffImage.OURS).exists();
    } catch (IOException | RuntimeException unreadable) {
      return false;
    }
  }

  /**
   * Refuses an image of a result whose levels are not of the size that it records. A lost chunk
   * would otherwise pass for zeros.
   */
  public static void requireAllChunks(ImageSet result, int series) {
    NgffTree tree = (NgffTree) result;
    String group = tree.groups().get(series);
    try {
      Json attributes = tree.store().attributes(group);
      Json recorded = attributes.get(NgffImage.OURS).get(ResultStore.BYTES);
      if (recorded.exists()
          && recorded.number() != (double) tree.store().bytesOfLevels(group, attributes)) {
        throw new IOException("some of its chunks are lost or changed");
      }
    } catch (IOException e) {
      throw ImageFormat.unreadable(tree.store().root(), e);
    }
  }

  @Override
  public String name() {
    return "OME-Zarr";
  }

  @Override
  public List<String> extensions() {
    return List.of("zarr");
  }

  @Override
  public boolean recognises(Path path, String start) {
    return Files.isDirectory(path);
  }

  @Override
  public ImageSet open(Path path) throws IOException {
    if (isUnfinished(path)) {
      throw new BadInputException(
          "it is an unfinished result; run the command that began it again");
    }
    return NgffTree.of(Store.at(path));
  }

  /**
   * Names the creator, unless files such as labels were added later. Such a store could not be made
   * again, and so must not count as ours.
   */
  @Override
  public String signature(Path path) throws IOException {
    Store store = Store.at(path);
    String creator = store.attributes("").get(NgffImage.OURS).get("creator").text();
    if (creator.isEmpty()) {
      return "";
    }
    FileTime finished = Files.getLastModifiedTime(path.resolve(store.groupFile("")));
    try (Stream<Path> later =
        Files.find(
            path,
            Integer.MAX_VALUE,
            (file, about) ->
                !about.isDirectory() && about.lastModifiedTime().compareTo(finished) > 0)) {
      return later.findAny().isPresent() ? "" : "Software=" + creator;
    }
  }
}
