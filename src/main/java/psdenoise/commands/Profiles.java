package psdenoise.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.experiment.ImageRecord;
import psdenoise.experiment.PooledNoise;
import psdenoise.experiment.Profile;
import psdenoise.experiment.ProfileText;
import psdenoise.experiment.TextFiles;
import psdenoise.family.Family;
import psdenoise.io.ImageDescription;
import psdenoise.noise.NoiseModel;

/** Which of a command's options a profile holds. They are those of {@link Denoise}. */
public final class Profiles {
  /** The key of the option that names a profile. */
  public static final String KEY = "profile";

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

  /**
   * Saves a command's options as a profile. The channels are those of the command's own profile, or
   * else are measured on its image, if it has one.
   */
  public static void save(NoiseAction command, Path file, Monitor monitor) {
    TextFiles.requireRoomForProfile(file);
    Profile earlier = command.profile();
    Map<String, String> options = earlier.options();
    options.keySet().removeAll(Option.valuesOf(command).keySet());
    options.putAll(optionsOf(command));
    boolean measures = earlier.channelCount() == 0 && command.source() != null;
    TextFiles.save(
        measures
            ? new Profile(options, measured(command, monitor))
            : earlier.with(options, command.givenNoise()),
        file,
        monitor);
  }

  private static List<Profile.Channel> measured(NoiseAction command, Monitor monitor) {
    ImageDescription image = command.source().description();
    int count = image.valueChannels();
    List<Optional<NoiseModel>> models = new ArrayList<>();
    for (int channel = 0; channel < count; channel++) {
      models.add(
          Optional.of(
              command
                  .smoother(channel, monitor, channel, count)
                  .estimateNoise(command.source().channel(channel))));
    }
    return PooledNoise.forProfile(
        Collections.singletonList(new ImageRecord(image.title(), image, models)),
        channel ->
            command
                .family(channel)
                .orElse(command.isAutomatic() ? Family.camera() : Family.gaussian()),
        monitor);
  }

  /** Where a command's noise models come from, in a few words. */
  public static String originOfNoise(NoiseAction command) {
    int count = command.profile().channelCount();
    return !command.profileFile().isPresent()
        ? "No profile is loaded."
        : command.profileFile().get().getFileName()
            + (count == 0
                ? " has no channels."
                : " gives the noise of " + count + (count == 1 ? " channel." : " channels."));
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

  /** The keys of the options that a profile can hold. */
  public static List<String> keys() {
    return Option.of(Denoise.class).stream()
        .filter(option -> !option.isImage() && !option.isFile() && !OF_RUN.contains(option.key()))
        .map(Option::key)
        .collect(Collectors.toList());
  }
}
