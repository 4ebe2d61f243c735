package psdenoise.io.zarr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import psdenoise.io.ImageFormat;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageSet;
import psdenoise.io.codec.Json;
import psdenoise.io.ome.OmeImage;
import psdenoise.io.ome.OmeXml;
import psdenoise.io.pages.Directory;

/**
 * The images of a store: a single one, the fields of a plate, or the series of bioformats2raw.
 *
 * @param folded the images in OME's XML if that folds further axes into theirs, and otherwise none
 */
record NgffTree(Store store, List<String> groups, List<OmeImage> folded) implements ImageSet {
  static final String OME_XML = "OME/METADATA.ome.xml";

  static NgffTree of(Store store) throws IOException {
    List<String> groups = imagesOf(store);
    if (groups.isEmpty()) {
      throw new IOException("it has no OME-Zarr metadata that name an image");
    }
    if (Set.copyOf(groups).size() < groups.size()) {
      throw new IOException("its metadata name an image twice");
    }
    Path xml = store.resolve(OME_XML);
    String text =
        Files.isRegularFile(xml) ? Directory.text(ByteBuffer.wrap(Files.readAllBytes(xml))) : "";
    return new NgffTree(
        store, groups, text.contains("ModuloAlong") ? OmeXml.parse(text).images() : List.of());
  }

  @Override
  public int count() {
    return groups.size();
  }

  @Override
  public ImageReader open(int series) {
    String name = String.valueOf(store.root().toAbsolutePath().normalize().getFileName());
    try {
      return new NgffImage(
          store,
          groups.get(series),
          Store.join(name, groups.get(series)),
          image -> series < folded.size() ? folded.get(series).addModuloAxes(image) : image);
    } catch (IOException | RuntimeException e) {
      throw ImageFormat.unreadable(store.root(), e);
    }
  }

  @Override
  public List<Path> files() {
    return List.of(store.root());
  }

  /** The fields of a well, which some writers do not list. */
  static List<String> fieldsOf(Store store, String well) throws IOException {
    Json listed = store.ome(well).get("well").get("images");
    return listed.exists()
        ? listed.items().stream().map(image -> image.get("path").text()).toList()
        : imagesIn(store, well);
  }

  private static List<String> imagesOf(Store store) throws IOException {
    Json ome = store.ome("");
    List<String> images = new ArrayList<>();
    if (ome.get("plate").exists()) {
      for (Json well : ome.get("plate").get("wells").items()) {
        String key = well.get("path").text();
        if (!Files.isDirectory(store.resolve(key))) {
          throw new IOException("it lacks the well '" + key + "'");
        }
        fieldsOf(store, key).forEach(field -> images.add(Store.join(key, field)));
      }
    } else if (ome.get("multiscales").exists()) {
      images.add("");
    } else if (ome.get("well").exists()) {
      images.addAll(fieldsOf(store, ""));
    } else if (ome.get("bioformats2raw.layout").exists()) {
      Json listed = store.ome("OME").get("series");
      images.addAll(
          listed.exists() ? listed.items().stream().map(Json::text).toList() : imagesIn(store, ""));
    }
    for (String image : images) {
      if (!store.ome(image).get("multiscales").item(0).exists()) {
        throw new IOException("it lacks the image '" + image + "'");
      }
    }
    return images;
  }

  private static List<String> imagesIn(Store store, String group) throws IOException {
    List<String> images = new ArrayList<>();
    for (String child : store.children(group)) {
      if (store.ome(Store.join(group, child)).get("multiscales").exists()) {
        images.add(child);
      }
    }
    return images;
  }
}
