package psdenoise.io.codec;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.List;

/** A JSON value in which anything may be missing or of another kind than expected. */
public record Json(JsonElement element) {
  public static final Json MISSING = new Json(JsonNull.INSTANCE);

  /** Missing if the text is no JSON object. */
  public static Json parse(String text) {
    try {
      return text.startsWith("{") ? new Json(JsonParser.parseString(text)) : MISSING;
    } catch (JsonParseException notJson) {
      return MISSING;
    }
  }

  public boolean exists() {
    return !element.isJsonNull();
  }

  public Json get(String key) {
    return element instanceof JsonObject object && object.has(key)
        ? new Json(object.get(key))
        : MISSING;
  }

  public Json or(Json other) {
    return exists() ? this : other;
  }

  public List<String> keys() {
    return element instanceof JsonObject object ? List.copyOf(object.keySet()) : List.of();
  }

  public List<Json> items() {
    return element instanceof JsonArray array
        ? array.asList().stream().map(Json::new).toList()
        : List.of();
  }

  /** Empty for anything but text, a number or a truth value. */
  public String text() {
    return element.isJsonPrimitive() ? element.getAsString() : "";
  }

  /** NaN for anything that does not spell a number. */
  public double number() {
    return Decimals.parse(text());
  }

  public double[] numbers() {
    return items().stream().mapToDouble(Json::number).toArray();
  }
}
