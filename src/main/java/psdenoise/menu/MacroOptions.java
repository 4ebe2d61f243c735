package psdenoise.menu;

import ij.plugin.frame.Recorder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.Option;

/** The option string of a macro. GenericDialog's own reading would pass over mistakes. */
final class MacroOptions {
  private static final Pattern OPTION =
      Pattern.compile("\\s*([^\\s=\\[\\]]+)(?:=(?:\\[([^\\]]*)\\]|([^\\s\\[]\\S*|)))?(?=\\s|$)");

  private MacroOptions() {}

  /** Reads {@code key=value}, {@code key=[a b]} and {@code flag}. */
  static Map<String, String> parse(String text) {
    String options = text.trim();
    Map<String, String> values = new LinkedHashMap<>();
    Matcher option = OPTION.matcher(options);
    for (int at = 0; at < options.length(); at = option.end()) {
      if (!option.region(at, options.length()).lookingAt()) {
        throw new BadInputException(
            "The options '"
                + options.substring(at).trim()
                + "' cannot be read; write each as key=value or key=[a value].");
      }
      String key = option.group(1).toLowerCase(Locale.ROOT);
      String value =
          option.group(2) != null
              ? option.group(2)
              : option.group(3) != null ? option.group(3) : "true";
      if (values.put(key, value) != null) {
        throw new BadInputException("The option '" + key + "' is given twice; keep one.");
      }
    }
    return values;
  }

  /**
   * Records what differs from the defaults, and always the first option, as a replay without
   * options would open the dialog.
   */
  static void record(List<Option> options, Map<String, String> values) {
    if (!Recorder.record) {
      return;
    }
    for (Option option : options) {
      String value = values.getOrDefault(option.key(), option.defaultValue()).trim();
      if (option.isFlag() && value.equals("true")) {
        Recorder.recordOption(option.key());
      } else if (option.equals(options.get(0)) || !value.equals(option.defaultValue())) {
        // The recorder pastes values into a string literal as they are.
        Recorder.recordOption(option.key(), value.replace("\\", "\\\\").replace("\"", "\\\""));
      }
    }
  }
}
