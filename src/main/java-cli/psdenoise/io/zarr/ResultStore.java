package psdenoise.io.zarr;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import psdenoise.check.BadInputException;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageSet;
import psdenoise.io.PendingFile;
import psdenoise.io.PixelType;
import psdenoise.io.codec.Json;
import psdenoise.io.ome.ResultXml;
import psdenoise.io.pages.Directory;

/**
 * A result's store, which has the groups of the input's, or else bioformats2raw's for several
 * series. The metadata at its root come last, so that no program takes it for whole before it is.
 */
public final class ResultStore {
  /** The attribute, among ours, that holds the size of an image's levels on disk. */
  static final String BYTES = "bytes";

  private final Store store;
  private final String creator;
  private final Optional<Store> source;

  /** The group of the source that becomes the root. */
  private final String base;

  /** The group of each image, by its series. */
  private final Map<Integer, String> groups = new LinkedHashMap<>();

  /** The images that are begun, by their series. */
  private final Map<Integer, ResultImage> unfinished = new HashMap<>();

  /** The images that are finished, in their order. */
  private final List<ImageDescription> finished = new ArrayList<>();

  /** The number of levels that each label image is to list, by its group in the source. */
  private final Map<String, Integer> labelLevels = new HashMap<>();

  private JsonObject rootAttributes;

  public ResultStore(Path root, ImageSet input, List<Integer> series, String creator) {
    this.creator = creator;
    Optional<NgffTree> tree = input instanceof NgffTree own ? Optional.of(own) : Optional.empty();
    source = tree.map(NgffTree::store);
    store =
        new Store(
            root.toAbsolutePath(),
            source.map(Store::version).orElse(2),
            UUID.randomUUID().toString());
    boolean lone = series.size() == 1 && (tree.isEmpty() || input.count() > 1);
    base = tree.filter(unused -> lone).map(own -> own.groups().get(series.get(0))).orElse("");
    for (int one : series) {
      groups.put(
          one, lone ? "" : tree.map(own -> own.groups().get(one)).orElse(Integer.toString(one)));
    }
  }

  public Path root() {
    return store.root();
  }

  /** This run's folder for half-written files and its state. */
  public Workshop workshop() {
    return new Workshop(store.workshop());
  }

  /** Lays out an image, and returns the levels of its pyramid, from the finest. */
  public List<ZarrArray> begin(int series, ImageDescription description, int[] shard, int[] chunk) {
    try {
      String group = groups.get(series);
      OptionalInt levels =
          source.isEmpty() ? OptionalInt.empty() : matchLabels(Store.join(base, group));
      unfinished.put(series, new ResultImage(store, group, description, shard, chunk, levels));
      return unfinished.get(series).levels;
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot lay out " + store.root() + " (" + e.getMessage() + "); choose another --block.");
    }
  }

  public void finish(int series, ImageDescription complete) {
    JsonObject attributes = unfinished.remove(series).finish(complete, creator);
    try {
      long bytes = store.bytesOfLevels(groups.get(series), new Json(attributes));
      attributes.getAsJsonObject(NgffImage.OURS).addProperty(BYTES, bytes);
    } catch (IOException e) {
      throw ImageFormat.unreadable(root(), e);
    }
    finished.add(complete.withInfo(Optional.empty()));
    finishGroup(groups.get(series), attributes);
  }

  /** Labels, tables and all else in the input that is no image of ours. */
  public CarriedFiles carried() {
    try {
      return source.isEmpty()
          ? new CarriedFiles(root(), store)
          : CarriedFiles.find(source.get(), base, Set.copyOf(groups.values()), store);
    } catch (IOException | RuntimeException e) {
      throw ImageFormat.unreadable(source.orElseThrow().root(), e);
    }
  }

  /**
   * Writes the metadata of the remaining groups and the root, once all images are finished and the
   * {@code carried} files copied. Only the workshop is then left to be removed.
   */
  public void finish(CarriedFiles carried) {
    try {
      for (String group : carried.groups()) {
        String own = Store.join(base, group);
        JsonObject attributes = Repairs.of(source.orElseThrow(), own);
        if (labelLevels.containsKey(own)) {
          LabelImages.keepLevels(attributes, labelLevels.get(own));
        }
        finishGroup(group, attributes);
      }
      describeFloats();
    } catch (IOException e) {
      throw ImageFormat.unreadable(source.orElseThrow().root(), e);
    }
    if (rootAttributes == null) {
      writeGroup(
          "OME",
          Json.object("series", Json.array(groups.values().stream().map(JsonPrimitive::new))));
      rootAttributes = Json.object("bioformats2raw.layout", new JsonPrimitive(3));
    }
    Json ome = Store.ome(new Json(rootAttributes));
    Path xml = root().resolve(NgffTree.OME_XML);
    if (ome.get("bioformats2raw.layout").exists()
        && !ome.get("plate").exists()
        && !Files.exists(xml)) {
      // Other readers find the series only through this file.
      PendingFile.writeText(xml, store.workshop(), ResultXml.withoutPixels(finished, creator));
    }
    if (!groups.containsValue("")) {
      rootAttributes.add(NgffImage.OURS, Json.object("creator", creator));
    }
    writeGroup("", rootAttributes);
  }

  /** The part of a group's attributes that holds OME's metadata, which is made if need be. */
  static JsonObject omeIn(JsonObject attributes, Store store) {
    if (store.version() == 2) {
      return attributes;
    }
    JsonObject ome = new Json(attributes).get("ome").copy();
    ome.addProperty("version", store.ngffVersion());
    attributes.add("ome", ome);
    return ome;
  }

  /** The number of levels that an image of the source shares with its labels, if it has any. */
  private OptionalInt matchLabels(String image) throws IOException {
    OptionalInt levels = LabelImages.levels(source.orElseThrow(), image);
    for (String label : LabelImages.groups(source.orElseThrow(), image)) {
      levels.ifPresent(count -> labelLevels.put(label, count));
    }
    return levels;
  }

  /** Corrects the pixel type in bioformats2raw's XML, if the result is of floats. */
  private void describeFloats() throws IOException {
    Path xml = store.root().resolve(NgffTree.OME_XML);
    if (finished.get(0).type() == PixelType.FLOAT32 && Files.isRegularFile(xml)) {
      String changed =
          Pattern.compile("<(\\w+:)?Pixels\\s[^>]*")
              .matcher(Directory.text(ByteBuffer.wrap(Files.readAllBytes(xml))))
              .replaceAll(pixels -> Matcher.quoteReplacement(asFloats(pixels.group())));
      PendingFile.writeText(xml, store.workshop(), changed);
    }
  }

  private static String asFloats(String pixelsTag) {
    return pixelsTag
        .replaceFirst("\\sType=\"\\w+\"", " Type=\"float\"")
        .replaceFirst("\\sSignificantBits=\"\\d+\"", "");
  }

  /** Writes a group's metadata, or holds them back if it is the root. */
  private void finishGroup(String group, JsonObject attributes) {
    if (group.isEmpty()) {
      rootAttributes = attributes;
    } else {
      writeGroup(group, attributes);
    }
  }

  private void writeGroup(String group, JsonObject attributes) {
    JsonObject node = Json.object("zarr_format", new JsonPrimitive(store.version()));
    if (store.version() == 3) {
      node.addProperty("node_type", "group");
      node.add("attributes", attributes);
    } else if (!attributes.isEmpty()) {
      store.write(Store.join(group, ".zattrs"), attributes);
    }
    store.write(store.groupFile(group), node);
  }
}
