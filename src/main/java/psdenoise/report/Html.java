package psdenoise.report;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import psdenoise.check.Numbers;

/** Small pieces of HTML. Only {@link #text} escapes; the others take what is HTML already. */
final class Html {
  private Html() {}

  /** Text that is safe between tags and in a quoted attribute. */
  static String text(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .replaceAll("\\p{Cntrl}", " ");
  }

  /** An element. {@code opening} is its name, and may go on with attributes. */
  static String tag(String opening, String... content) {
    int space = opening.indexOf(' ');
    String name = space < 0 ? opening : opening.substring(0, space);
    return "<" + opening + ">" + String.join("", content) + "</" + name + ">";
  }

  /** An element for each content. */
  static String each(String opening, Stream<String> contents) {
    return contents.map(content -> tag(opening, content)).collect(Collectors.joining());
  }

  static String number(OptionalDouble value) {
    return value.isPresent() ? Numbers.rounded(value.getAsDouble(), 3) : "–";
  }

  static String share(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }

  static String percent(OptionalDouble share) {
    return share.isPresent() ? Math.round(100 * share.getAsDouble()) + "%" : "–";
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
