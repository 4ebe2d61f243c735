package psdenoise.io.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import psdenoise.io.codec.Json;

/** An image's label images, which are copied as they are and must have as many levels as it. */
final class LabelImages {
  private static final String GROUP = "labels";

  /** More levels than any image can be halved to. */
  private static final int MOST_LEVELS = 25;

  private LabelImages() {}

  /** The number of levels that all label images of an image have; empty if it has none. */
  static OptionalInt levels(Store store, String image) throws IOException {
    List<Integer> counts = new ArrayList<>();
    for (String group : groups(store, image)) {
      counts.add(store.ome(group).get("multiscales").item(0).get("datasets").items().size());
    }
    return counts.stream()
        .mapToInt(Integer::intValue)
        .filter(count -> count > 0)
        .map(count -> Math.min(count, MOST_LEVELS))
        .min();
  }

  static List<String> groups(Store store, String image) throws IOException {
    String parent = Store.join(image, GROUP);
    return store.ome(parent).get(GROUP).items().stream()
        .map(name -> Store.join(parent, name.text()))
        .toList();
  }

  /** Takes the coarsest levels off the list in a label image's attributes. */
  static void keepLevels(JsonObject attributes, int count) {
    Json listed = Store.ome(new Json(attributes)).get("multiscales").item(0).get("datasets");
    while (listed.element() instanceof JsonArray levels && levels.size() > count) {
      levels.remove(count);
    }
  }
}
