package psdenoise.menu;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import psdenoise.commands.support.Option;

/** Puts a message, which names options by their keys, in the words of their dialog. */
final class DialogWords implements UnaryOperator<String> {
  /** Keys that are no ordinary words, and so are replaced even without a value. */
  private static final Pattern ODD_KEYS =
      Pattern.compile(
          "\\b(ladjust|tadjust|eta0|hmax|interactive|readnoise|hotpixels|maxni|spacing|skipexisting)\\b");

  private static final Pattern SETTING = Pattern.compile("\\b([a-z0-9]+)=([^\\s]*[^\\s.,;])");

  private final Map<String, String> names;

  DialogWords(List<Option> options) {
    names = options.stream().collect(Collectors.toMap(Option::key, Option::name));
  }

  @Override
  public String apply(String message) {
    String named =
        replaced(
            message, SETTING, found -> names.get(found.group(1)) + " \"" + found.group(2) + "\"");
    return replaced(named, ODD_KEYS, found -> names.get(found.group(1)))
        .replaceAll("; give (\\w+) \"FOLDER\"", "; choose it under $1")
        .replaceAll("leave (it|them) out", "leave $1 at the default")
        .replaceAll("; (add|give) (?=[A-Z])", "; set ");
  }

  private String replaced(String text, Pattern pattern, Function<Matcher, String> replacement) {
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (Matcher found = pattern.matcher(text); found.find(); ) {
      if (names.containsKey(found.group(1))) {
        result.append(text, done, found.start()).append(replacement.apply(found));
        done = found.end();
      }
    }
    return result.append(text, done, text.length()).toString();
  }
}
