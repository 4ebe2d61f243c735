package psdenoise.menu;

import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import psdenoise.check.Numbers;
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
