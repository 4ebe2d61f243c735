package psdenoise.blocks;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import psdenoise.commands.support.Version;
import psdenoise.io.codec.Json;

/**
 * What must be the same for the blocks of an earlier run to count. {@code input} stands for all its
 * pixels.
 */
record Identity(String options, String input, List<Long> block) {
  /**
   * Reads an identity. It is empty if the text is damaged, or from a version whose results may
   * differ.
   */
  static Optional<Identity> parse(String text) {
    Json json = Json.parse(text);
    List<Long> block =
        DoubleStream.of(json.get("block").numbers())
            .mapToObj(side -> (long) side)
            .filter(side -> side > 0)
            .toList();
    return json.get("version").text().equals(Version.get()) && block.size() == 4
        ? Optional.of(new Identity(json.get("options").text(), json.get("input").text(), block))
        : Optional.empty();
  }

  String text() {
    JsonObject json = Json.object("block", Json.array(block.stream().map(JsonPrimitive::new)));
    json.addProperty("version", Version.get());
    json.addProperty("options", options);
    json.addProperty("input", input);
    return json.toString();
  }
}
