package psdenoise.commands;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import psdenoise.commands.support.Option;
import psdenoise.experiment.Profile;
import psdenoise.experiment.ProfileText;
import psdenoise.experiment.TextFiles;

/** Which of a command's options a profile holds. They are those of {@link Denoise}. */
final class Profiles {
  /** The options that belong to one run, as do those for files and further images. */
  private static final List<String> OF_RUN = Arrays.asList("threads", "scratch", "overlay", "at");

  private Profiles() {}

  static Profile read(Path file) {
    return ProfileText.parse(
        TextFiles.read(file),
        file.toString(),
        keys(),
        values -> Option.create(Denoise.class, values).validateOptions());
  }

  /** The options of a command that belong in a profile and differ from their defaults. */
  static Map<String, String> optionsOf(Action command) {
    Map<String, String> values = Option.valuesOf(command);
    Option.of(command.getClass())
        .forEach(option -> values.remove(option.key(), option.defaultValue()));
    values.keySet().retainAll(keys());
    values.keySet().removeAll(Profile.NOISE_KEYS);
    values.values().removeIf(String::isEmpty);
    return values;
  }

  /** The profile's options that a command has, that were not given, and that can act with those. */
  static Map<String, String> presets(Profile profile, Action command, Set<String> given) {
    Map<String, String> values = Option.valuesOf(command);
    Map<String, String> presets = profile.options();
    presets.keySet().retainAll(values.keySet());
    presets.keySet().removeAll(given);
    boolean dropped;
    do {
      Map<String, String> all = new LinkedHashMap<>(values);
      all.putAll(presets);
      dropped =
          presets
              .keySet()
              .removeAll(
                  Option.of(command.getClass()).stream()
                      .filter(option -> !option.appliesWith(all))
                      .map(Option::key)
                      .collect(Collectors.toSet()));
    } while (dropped);
    return presets;
  }

  private static List<String> keys() {
    return Option.of(Denoise.class).stream()
        .filter(option -> !option.isImage() && !option.isFile() && !OF_RUN.contains(option.key()))
        .map(Option::key)
        .collect(Collectors.toList());
  }
}
