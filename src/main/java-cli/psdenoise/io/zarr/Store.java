package psdenoise.io.zarr;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;
import psdenoise.io.PendingFile;
import psdenoise.io.codec.Json;
import psdenoise.io.pages.Directory;

/**
 * The folder of a Zarr store, in version 2 or 3. Its groups and arrays have keys such as "B/03/0".
 *
 * @param run the name of the writing run's {@link Workshop}; empty for a store that is only read
 */
record Store(Path root, int version, String run) {
  /** The folder that holds a workshop. While it exists, the store is unfinished. */
  static final String UNFINISHED = ".ps-denoise-unfinished";

  static final List<String> METADATA_FILES =
      List.of("zarr.json", ".zgroup", ".zattrs", ".zarray", ".zmetadata");

  private static final long LONGEST_METADATA = 64 << 20;

  static Store at(Path root) {
    return new Store(root, Files.exists(root.resolve("zarr.json")) ? 3 : 2, "");
  }

  static String join(String key, String child) {
    return key.isEmpty() || child.isEmpty() ? key + child : key + "/" + child;
  }

  /** The path of a key. Keys come from files, so neither they nor links may leave the store. */
  Path resolve(String key) throws IOException {
    Path path = root.resolve(key);
    boolean climbs =
        key.startsWith("/") || key.contains("\\") || List.of(key.split("/", -1)).contains("..");
    if (climbs
        || !path.startsWith(root)
        || (Files.exists(path) && !path.toRealPath().startsWith(root.toRealPath()))) {
      throw new BadInputException(
          "its path '" + key + "' leaves the store; copy those data into it");
    }
    return path;
  }

  /** Reads a metadata file; {@link Json#MISSING} if there is none. */
  Json json(String key) throws IOException {
    Path file = resolve(key);
    if (!Files.isRegularFile(file)) {
      return Json.MISSING;
    }
    Json json =
        Files.size(file) > LONGEST_METADATA
            ? Json.MISSING
            : Json.parse(Directory.text(ByteBuffer.wrap(Files.readAllBytes(file))));
    if (!json.exists()) {
      throw new IOException(key + " is not valid JSON");
    }
    return json;
  }

  boolean isGroup(String key) throws IOException {
    return version == 3
        ? json(join(key, "zarr.json")).get("node_type").text().equals("group")
        : Files.exists(resolve(join(key, ".zgroup")))
            || (Files.exists(resolve(join(key, ".zattrs")))
                && !Files.exists(resolve(join(key, ".zarray"))));
  }

  Json attributes(String group) throws IOException {
    return version == 3
        ? json(join(group, "zarr.json")).get("attributes")
        : json(join(group, ".zattrs"));
  }

  /** OME's part of a group's attributes: under one key in NGFF 0.5, and at the top before. */
  static Json ome(Json attributes) {
    return attributes.get("ome").or(attributes);
  }

  Json ome(String group) throws IOException {
    return ome(attributes(group));
  }

  /** The names of the folders in a group, with numbers in their order. */
  List<String> children(String group) throws IOException {
    try (Stream<Path> files = Files.list(resolve(group))) {
      return files
          .filter(Files::isDirectory)
          .map(file -> file.getFileName().toString())
          .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
          .toList();
    }
  }

  /** The size of the files in the levels of an image with these attributes. */
  long bytesOfLevels(String group, Json attributes) throws IOException {
    long bytes = 0;
    for (Json level : ome(attributes).get("multiscales").item(0).get("datasets").items()) {
      try (Stream<Path> files = Files.walk(resolve(join(group, level.get("path").text())))) {
        // Hidden files are left out, as file managers add their own.
        bytes +=
            files
                .map(Path::toFile)
                .filter(file -> !file.getName().startsWith(".") && file.isFile())
                .mapToLong(File::length)
                .sum();
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    }
    return bytes;
  }

  /** The folder in which a result's files are begun. */
  Path workshop() {
    return root.resolve(UNFINISHED).resolve(run);
  }

  void write(String key, JsonElement json) {
    Gson printer =
        new GsonBuilder().setPrettyPrinting().serializeNulls().disableHtmlEscaping().create();
    PendingFile.writeText(root.resolve(key), workshop(), printer.toJson(json) + "\n");
  }

  /** The key of an array's metadata. */
  String arrayFile(String array) {
    return join(array, version == 3 ? "zarr.json" : ".zarray");
  }

  /** The key of the file that makes a folder a group. */
  String groupFile(String group) {
    return join(group, version == 3 ? "zarr.json" : ".zgroup");
  }

  String ngffVersion() {
    return version == 3 ? "0.5" : "0.4";
  }
}
