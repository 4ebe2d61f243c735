package psdenoise.menu;

import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import psdenoise.check.Numbers;
import psdenoise.commands.Profiles;
import psdenoise.commands.support.Option;

/** What options need of ImageJ's macros: their variables, and the recorder. */
final class MacroOptions {
  private MacroOptions() {}

  /** A variable of the running macro, as text. */
  static Optional<String> variable(String name) {
    return Optional.ofNullable(Interpreter.getInstance())
        .map(
            macro -> {
              double number = macro.getVariable2(name);
              String text = macro.getStringVariable(name);
              return text != null ? text : Double.isNaN(number) ? null : Numbers.exact(number);
            });
  }

  /**
   * Records what differs from the values that a replay would have without it, which are the
   * profile's or else the defaults. Without a profile the first option is always recorded, as a
   * replay without any would open the dialog.
   */
  static void record(Entry entry, Map<String, String> values) {
    if (!Recorder.record) {
      return;
    }
    Map<String, String> implied = Option.valuesOf(entry.ofProfile(values));
    implied.remove(Profiles.KEY);
    boolean hasProfile = !values.getOrDefault(Profiles.KEY, "").trim().isEmpty();
    List<Option> options = entry.options();
    for (Option option : options) {
      String unsaid = implied.getOrDefault(option.key(), option.defaultValue());
      String value = values.getOrDefault(option.key(), unsaid).trim();
      if (option.isFlag()
          && value.equals("true")
          && (values.containsKey(option.key()) || !hasProfile)) {
        Recorder.recordOption(option.key());
      } else if ((option.equals(options.get(0)) && !hasProfile) || !value.equals(unsaid)) {
        // The recorder pastes values into a string literal as they are.
        Recorder.recordOption(option.key(), value.replace("\\", "\\\\").replace("\"", "\\\""));
      }
    }
  }
}
