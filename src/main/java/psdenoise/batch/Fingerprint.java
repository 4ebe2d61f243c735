package psdenoise.batch;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import psdenoise.commands.Action;
import psdenoise.commands.support.Option;
import psdenoise.commands.support.Version;
import psdenoise.io.Axis;
import psdenoise.io.ImageDescription;

/** Digests of the options and the input that made a result, which it carries in its info. */
final class Fingerprint {
  private static final String FORM = "PS Denoise fingerprint: version %s, options %s, input %s";
  private static final Pattern LINE = Pattern.compile(FORM.replace("%s", "([-.\\w]+)"));

  private final String version;
  private final String options;
  private final String input;

  private Fingerprint(String version, String options, String input) {
    this.version = version;
    this.options = options;
    this.input = input;
  }

  /** That of the result with this key. {@code pixels} is the checksum of the input's. */
  static Fingerprint of(Action command, String key, ImageDescription input, long pixels) {
    Map<String, String> values = new TreeMap<>(command.decisiveOptions());
    String request = Option.title(command.getClass()) + key + values;
    StringBuilder image = new StringBuilder(input.title() + input.type() + pixels);
    for (int index = 0; index < input.shape().length; index++) {
      Axis axis = input.axis(index);
      image.append(Arrays.asList(axis.length(), axis.step(), axis.unit()));
    }
    return new Fingerprint(Version.get(), digest(request), digest(image.toString()));
  }

  /** The last one in a text. Any before it belong to the result's input. */
  static Optional<Fingerprint> in(String text) {
    Optional<Fingerprint> last = Optional.empty();
    for (Matcher line = LINE.matcher(text); line.find(); ) {
      last = Optional.of(new Fingerprint(line.group(1), line.group(2), line.group(3)));
    }
    return last;
  }

  String line() {
    return String.format(FORM, version, options, input) + "\n";
  }

  /** How a result with this fingerprint differs from the wanted one, if it does. */
  Optional<String> differenceFrom(Fingerprint wanted) {
    if (!version.equals(wanted.version)) {
      return Optional.of("was made by version " + version);
    }
    if (!input.equals(wanted.input)) {
      return Optional.of("was made from another image");
    }
    return Optional.of("was made with other options")
        .filter(unused -> !options.equals(wanted.options));
  }

  private static String digest(String text) {
    UUID hash = UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8));
    return String.format("%016x", hash.getLeastSignificantBits());
  }
}
