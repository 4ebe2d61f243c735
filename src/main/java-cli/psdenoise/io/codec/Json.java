package psdenoise.io.codec;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import psdenoise.check.Numbers;

/** A JSON value in which anything may be missing or of another kind than expected. */
public record Json(JsonElement element) {
  public static final Json MISSING = new Json(JsonNull.INSTANCE);

  /** Parses an object, leniently; {@link #MISSING} if the text is none. */
  public static Json parse(String text) {
    try {
      return text.startsWith("{") ? new Json(JsonParser.parseString(text)) : MISSING;
    } catch (JsonParseException notJson) {
      return MISSING;
    }
  }

  /** A new object of one member. */
  public static JsonObject object(String key, JsonElement value) {
    JsonObject object = new JsonObject();
    object.add(key, value);
    return object;
  }

  public static JsonObject object(String key, String text) {
    return object(key, new JsonPrimitive(text));
  }

  public static JsonArray array(Stream<? extends JsonElement> items) {
    JsonArray array = new JsonArray();
    items.forEach(array::add);
    return array;
  }

  public static JsonArray array(double... numbers) {
    return array(
        DoubleStream.of(numbers)
            .mapToObj(number -> new JsonPrimitive(new BigDecimal(Numbers.exact(number)))));
  }

  /** A copy that may be changed; empty if this is no object. */
  public JsonObject copy() {
    return element instanceof JsonObject object ? object.deepCopy() : new JsonObject();
  }

  public Json item(int index) {
    return index < items().size() ? items().get(index) : MISSING;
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

  /** A string, number or boolean as text; empty for anything else. */
  public String text() {
    return element.isJsonPrimitive() ? element.getAsString() : "";
  }

  /** The value as a number; NaN if it does not spell one. */
  public double number() {
    return Decimals.parse(text());
  }

  public double[] numbers() {
    return items().stream().mapToDouble(Json::number).toArray();
  }
}
