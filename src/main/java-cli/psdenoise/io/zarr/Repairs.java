package psdenoise.io.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import psdenoise.io.codec.Json;

/** Corrects known violations of the NGFF schemas in the groups that are carried over. */
final class Repairs {
  private Repairs() {}

  /** The corrected attributes of a group of the source. */
  static JsonObject of(Store source, String group) throws IOException {
    JsonObject attributes = source.attributes(group).copy();
    boolean unlistedWell =
        source.ome("").get("plate").get("wells").items().stream()
                .anyMatch(well -> well.get("path").text().equals(group))
            && !source.ome(group).get("well").exists();
    if (unlistedWell) {
      JsonArray images =
          Json.array(
              NgffTree.fieldsOf(source, group).stream().map(field -> Json.object("path", field)));
      ResultStore.omeIn(attributes, source).add("well", Json.object("images", images));
    }
    Json ome = Store.ome(new Json(attributes));
    for (String kind : List.of("plate", "well")) {
      if (source.version() == 2 && ome.get(kind).element() instanceof JsonObject part) {
        part.addProperty("version", source.ngffVersion());
      }
    }
    for (Json multiscale : ome.get("multiscales").items()) {
      multiscale.get("datasets").items().forEach(Repairs::pathAsText);
    }
    ome.get("well").get("images").items().forEach(Repairs::pathAsText);
    return attributes;
  }

  private static void pathAsText(Json entry) {
    if (entry.element() instanceof JsonObject object) {
      object.addProperty("path", entry.get("path").text());
    }
  }
}
