package psdenoise.blocks;

import com.google.gson.JsonObject;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import psdenoise.Output;
import psdenoise.io.codec.Json;
import psdenoise.method.Tallies;

/**
 * What the notes and display ranges need to know of finished blocks. As text, it outlasts a stopped
 * run.
 */
final class BlockReport {
  /** The sums of the tallies, under keys of the form "channel:name". */
  private final Map<String, Double> sums = new TreeMap<>();

  private final Map<String, Double> tops = new TreeMap<>();

  void add(int channel, Tallies tallies) {
    for (String name : tallies.names()) {
      sums.merge(channel + ":" + name, tallies.get(name), Double::sum);
    }
  }

  void addTop(int channel, Output output, double top) {
    tops.merge(channel + ":" + output, top, Math::max);
  }

  /** Takes in another report's text. */
  void add(String text) {
    Json other = Json.parse(text);
    merge(other.get("sums"), sums, Double::sum);
    merge(other.get("tops"), tops, Math::max);
  }

  Tallies tallies(int channel) {
    Tallies tallies = new Tallies();
    String prefix = channel + ":";
    sums.keySet().stream()
        .filter(key -> key.startsWith(prefix))
        .forEach(key -> tallies.add(key.substring(prefix.length()), sums.get(key)));
    return tallies;
  }

  double top(int channel, Output output) {
    return tops.getOrDefault(channel + ":" + output, 0.0);
  }

  @Override
  public String toString() {
    JsonObject both = Json.object("sums", json(sums));
    both.add("tops", json(tops));
    return both.toString();
  }

  private static void merge(Json numbers, Map<String, Double> into, BinaryOperator<Double> how) {
    numbers.keys().forEach(key -> into.merge(key, numbers.get(key).number(), how));
  }

  private static JsonObject json(Map<String, Double> numbers) {
    JsonObject object = new JsonObject();
    numbers.forEach(object::addProperty);
    return object;
  }
}
