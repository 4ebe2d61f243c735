package psdenoise.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;

/**
 * Passes on a command's remarks with the options that they name spelled as flags. Such advice is
 * the same for many images, so it is given once unless it is part of a warning.
 */
final class FlagAdvice implements Consumer<String> {
  private final Pattern setting;
  private final Consumer<String> notes;
  private final Set<String> given = new HashSet<>();

  FlagAdvice(List<Option> options, Consumer<String> notes) {
    this.notes = notes;
    String keys =
        options.stream()
            .filter(option -> !option.isFlag())
            .map(Option::key)
            .collect(Collectors.joining("|"));
    setting = Pattern.compile("(?<= )(" + keys + ")=(?=\\w)");
  }

  @Override
  public synchronized void accept(String sentence) {
    String spelled = setting.matcher(sentence).replaceAll("--$1 ");
    if (spelled.equals(sentence) || Monitor.isWarning(sentence) || given.add(spelled)) {
      notes.accept(spelled);
    }
  }
}
