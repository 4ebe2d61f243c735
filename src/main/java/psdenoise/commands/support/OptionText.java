package psdenoise.commands.support;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import psdenoise.check.BadInputException;

/** Reads options as a macro writes them. GenericDialog's own reading would pass over mistakes. */
public final class OptionText {
  private static final Pattern KEY = Pattern.compile("\\s*([^\\s=\\[\\]]+)(=?)");

  private OptionText() {}

  /** Reads {@code key=value}, {@code key=[a [b]]}, {@code key=&variable} and {@code flag}. */
  public static Map<String, String> parse(
      String text, Function<String, Optional<String>> variables) {
    String options = text.trim();
    Map<String, String> values = new LinkedHashMap<>();
    Matcher key = KEY.matcher(options);
    for (int at = 0; at < options.length(); ) {
      int end =
          !key.region(at, options.length()).lookingAt()
              ? -1
              : key.group(2).isEmpty() ? key.end() : endOfValue(options, key.end());
      if (end < 0 || (end < options.length() && !Character.isWhitespace(options.charAt(end)))) {
        throw new BadInputException(
            "The options '"
                + options.substring(at).trim()
                + "' cannot be read; write each as key=value or key=[a value].");
      }
      String name = key.group(1).toLowerCase(Locale.ROOT);
      String value =
          key.group(2).isEmpty() ? "true" : value(options.substring(key.end(), end), variables);
      if (values.put(name, value) != null) {
        throw new BadInputException("The option '" + name + "' is given twice; keep one.");
      }
      at = end;
    }
    return values;
  }

  /** The index after a value, or -1 if a bracket or quote is not closed. */
  private static int endOfValue(String options, int start) {
    if (options.startsWith("'", start)) {
      int quote = options.indexOf('\'', start + 1);
      return quote < 0 ? -1 : quote + 1;
    }
    boolean bracketed = options.startsWith("[", start);
    for (int at = start, depth = 0; at < options.length(); at++) {
      depth += options.charAt(at) == '[' ? 1 : options.charAt(at) == ']' ? -1 : 0;
      if (bracketed ? depth == 0 : Character.isWhitespace(options.charAt(at))) {
        return bracketed ? at + 1 : at;
      }
    }
    return bracketed ? -1 : options.length();
  }

  private static String value(String written, Function<String, Optional<String>> variables) {
    String text =
        written.startsWith("[") || written.startsWith("'")
            ? written.substring(1, written.length() - 1)
            : written;
    if (!text.matches("&\\w+")) {
      return text;
    }
    String name = text.substring(1);
    return variables
        .apply(name)
        .orElseThrow(
            () ->
                new BadInputException(
                    "The macro has no variable '" + name + "'; set it before this line."));
  }
}
