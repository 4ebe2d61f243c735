package psdenoise.check;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Strict reading of option values, the same in every locale. */
public final class Parse {
  /** The value of an option that is left to the program. */
  public static final String AUTO = "auto";

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?((\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|Infinity)");

  private Parse() {}

  public static double number(String key, String text) {
    String trimmed = text.trim();
    if (NUMBER.matcher(trimmed).matches()) {
      return Double.parseDouble(trimmed);
    }
    if (NUMBER.matcher(trimmed.replace(',', '.')).matches()) {
      throw new BadInputException(
          key
              + "="
              + trimmed
              + " has a decimal comma; write "
              + trimmed.replace(',', '.')
              + " with a point.");
    }
    throw new BadInputException(key + "=" + trimmed + " is not a number; give one such as 2.5.");
  }

  public static int whole(String key, String text) {
    double value = number(key, text);
    return (int) Require.that(value == (int) value, key, value, "a whole number");
  }

  public static boolean isGiven(String text) {
    return text != null && !text.trim().isEmpty() && !text.trim().equalsIgnoreCase(AUTO);
  }

  public static Optional<Double> optionalNumber(String key, String text) {
    return isGiven(text) ? Optional.of(number(key, text)) : Optional.empty();
  }

  public static Optional<Integer> optionalWhole(String key, String text) {
    return isGiven(text) ? Optional.of(whole(key, text)) : Optional.empty();
  }

  /** Numbers between commas; none if the option is not given. */
  public static double[] numbers(String key, String text) {
    return isGiven(text)
        ? Arrays.stream(text.split(",", -1)).mapToDouble(part -> number(key, part)).toArray()
        : new double[0];
  }

  public static String choice(String key, String text, List<String> choices) {
    String wanted = String.valueOf(text).trim().toLowerCase(Locale.ROOT);
    if (!choices.contains(wanted)) {
      throw new BadInputException(
          key + "=" + text + " is not a choice; use one of " + String.join(", ", choices) + ".");
    }
    return wanted;
  }

  public static <E extends Enum<E>> E constant(String key, String text, Class<E> type) {
    List<String> names =
        Arrays.stream(type.getEnumConstants())
            .map(e -> e.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.toList());
    return type.getEnumConstants()[names.indexOf(choice(key, text, names))];
  }

  public static boolean flag(String key, String text) {
    return choice(key, text, Arrays.asList("true", "false")).equals("true");
  }
}
