package psdenoise.cli;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import psdenoise.commands.Action;
import psdenoise.commands.support.Option;
import psdenoise.commands.support.Version;
import psdenoise.io.Axis;
import psdenoise.io.ImageDescription;

/** Digests of the options and the input that made a result, which it carries in its info. */
record Fingerprint(String version, String options, String input) {
  private static final String FORM = "PS Denoise fingerprint: version %s, options %s, input %s";
  private static final Pattern LINE = Pattern.compile(FORM.replace("%s", "([-.\\w]+)"));

  /** That of the result with this key. {@code pixels} is the checksum of the input's. */
  static Fingerprint of(Action command, String key, ImageDescription input, long pixels) {
    Map<String, String> values = new TreeMap<>(command.decisiveOptions());
    String request = Option.title(command.getClass()) + key + values;
    StringBuilder image = new StringBuilder(input.title() + input.type() + pixels);
    for (int index = 0; index < input.shape().length; index++) {
      Axis axis = input.axis(index);
      image.append(List.of(axis.length(), axis.step(), axis.unit()));
    }
    return new Fingerprint(Version.get(), digest(request), digest(image.toString()));
  }

  /** The last one in a text. Any before it belong to the result's input. */
  static Optional<Fingerprint> in(String text) {
    return LINE.matcher(text)
        .results()
        .reduce((earlier, later) -> later)
        .map(line -> new Fingerprint(line.group(1), line.group(2), line.group(3)));
  }

  String line() {
    return FORM.formatted(version, options, input) + "\n";
  }

  /** How a result with this fingerprint differs from the wanted one, if it does. */
  Optional<String> differenceFrom(Fingerprint wanted) {
    if (!version.equals(wanted.version)) {
      return Optional.of("was made by version " + version);
    }
    if (!input.equals(wanted.input)) {
      return Optional.of("was made from another image");
    }
    return Optional.of("was made with other options").filter(unused -> !equals(wanted));
  }

  private static String digest(String text) {
    UUID hash = UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8));
    return HexFormat.of().toHexDigits(hash.getLeastSignificantBits());
  }
}
