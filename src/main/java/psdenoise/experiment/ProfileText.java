package psdenoise.experiment;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import psdenoise.check.BadInputException;
import psdenoise.check.Parse;

/** A profile as text that people edit: an option on each line, and a section for each channel. */
public final class ProfileText {
  /** The version of the format, which is raised if an older release would misread a profile. */
  private static final String VERSION = "1";

  private static final String VERSION_KEY = "version";
  private static final Pattern OPTION = Pattern.compile("([a-z0-9]+) *= *([^#]*?) *(#.*)?");
  private static final Pattern SECTION =
      Pattern.compile("(?i)\\[ *channel *(\\d{1,4}) *(?::(.*?))?] *(#.*)?");

  private final String source;
  private final Collection<String> keys;
  private final List<Profile.Channel> channels = new ArrayList<>();

  /** The options for all channels, and then those of each channel. */
  private final List<Map<String, String>> parts = new ArrayList<>();

  /** The line of each option, counted from 1, in the same order. */
  private final List<Map<String, Integer>> lines = new ArrayList<>();

  private ProfileText(String source, Collection<String> keys) {
    this.source = source;
    this.keys = keys;
    beginPart();
  }

  public static String of(Profile profile) {
    StringBuilder text = new StringBuilder("# A profile of PS Denoise.\n");
    text.append(VERSION_KEY + "=" + VERSION + "\n\n");
    text.append("# The options for all channels, one on each line, such as purpose=measure.\n");
    profile.common.forEach((key, value) -> text.append(key + "=" + value + "\n"));
    for (int index = 0; index < profile.channels.size(); index++) {
      Profile.Channel channel = profile.channels.get(index);
      String name = channel.name.isEmpty() ? "" : ": " + channel.name;
      text.append("\n[channel " + (index + 1) + name + "]\n");
      channel.noise.forEach((key, value) -> text.append(key + "=" + value + "\n"));
    }
    return text.toString();
  }

  /**
   * Reads a profile, and refuses a mistake with its line.
   *
   * @param source its name in messages
   * @param keys the options that a profile may hold
   * @param check throws a {@link BadInputException} if a set of options is wrong
   */
  public static Profile parse(
      String text, String source, Collection<String> keys, Consumer<Map<String, String>> check) {
    if (!isProfile(text)) {
      throw new BadInputException(
          source
              + " is no profile, as it lacks the line version="
              + VERSION
              + "; name another file.");
    }
    ProfileText reader = new ProfileText(source, keys);
    String[] all = text.split("\\R", -1);
    for (int index = 0; index < all.length; index++) {
      reader.take(all[index].replaceAll("[\\h\\x1a\\x{feff}]", " ").trim(), index + 1);
    }
    reader.parts.get(0).remove(VERSION_KEY);
    for (int part = 0; part < reader.parts.size(); part++) {
      reader.requireSound(part, check);
    }
    reader.parts.forEach(ProfileText::dropOpenNoise);
    return reader.profile();
  }

  static boolean isProfile(String text) {
    return Pattern.compile("(?im)^[\\h\\x{feff}]*" + VERSION_KEY + "\\h*=").matcher(text).find();
  }

  private Profile profile() {
    return new Profile(parts.get(0), channels);
  }

  private void take(String line, int number) {
    Matcher section = SECTION.matcher(line);
    Matcher option = OPTION.matcher(line.toLowerCase(Locale.ROOT));
    if (section.matches()) {
      if (Integer.parseInt(section.group(1)) != parts.size()) {
        throw mistake(
            number, "[channel " + parts.size() + "] must come next; put the channels in order.");
      }
      String name = section.group(2) == null ? "" : section.group(2);
      channels.add(new Profile.Channel(name, beginPart()));
    } else if (option.matches()) {
      takeOption(option.group(1), option.group(2), number);
    } else if (!line.isEmpty() && !line.startsWith("#")) {
      throw mistake(
          number,
          "'" + line + "' cannot be read; write key=value, or a heading such as [channel 1].");
    }
  }

  private void takeOption(String key, String value, int number) {
    if (key.equals(VERSION_KEY) && !value.equals(VERSION)) {
      throw mistake(
          number,
          "This release reads only version=" + VERSION + " of profiles; update PS Denoise.");
    }
    if (!key.equals(VERSION_KEY) && !keys.contains(key)) {
      throw mistake(
          number,
          "A profile has no option '" + key + "'; use one of " + String.join(", ", keys) + ".");
    }
    if (!channels.isEmpty() && !Profile.NOISE_KEYS.contains(key)) {
      throw mistake(number, key + " holds for all channels; move it above [channel 1].");
    }
    if (value.isEmpty() || value.contains("=")) {
      throw mistake(number, key + " needs one value; write one key=value on each line.");
    }
    Integer earlier = lines.get(channels.size()).put(key, number);
    if (earlier != null) {
      throw mistake(number, key + " is also on line " + earlier + "; keep one.");
    }
    parts.get(channels.size()).put(key, value);
  }

  /** Checks a part's options together, and blames the line without which the error is gone. */
  private void requireSound(int part, Consumer<Map<String, String>> check) {
    Map<String, String> options = profile().options();
    // What all channels share of their noise may be incomplete until a channel adds to it.
    if (part > 0 || channels.isEmpty()) {
      options.putAll(profile().noiseOf(Math.max(0, part - 1), Collections.emptyMap()));
    }
    Optional<String> error = errorOf(options, check);
    if (!error.isPresent()) {
      return;
    }
    String blamed = "";
    for (String key : options.keySet()) {
      Map<String, String> others = new LinkedHashMap<>(options);
      others.remove(key);
      boolean causes = !errorOf(others, check).equals(error);
      if (blamed.isEmpty() ? causes : error.get().matches("(?s)" + key + "\\b.*")) {
        blamed = key;
      }
    }
    throw mistake(
        lines.get(part).getOrDefault(blamed, lines.get(0).getOrDefault(blamed, 1)), error.get());
  }

  private static Optional<String> errorOf(
      Map<String, String> options, Consumer<Map<String, String>> check) {
    try {
      check.accept(options);
      return Optional.empty();
    } catch (BadInputException e) {
      return Optional.of(e.getMessage());
    }
  }

  /** Drops noise values that are auto, which says the same as leaving them out. */
  private static void dropOpenNoise(Map<String, String> part) {
    Profile.NOISE_KEYS.forEach(key -> part.remove(key, Parse.AUTO));
  }

  private Map<String, String> beginPart() {
    lines.add(new LinkedHashMap<>());
    parts.add(new LinkedHashMap<>());
    return parts.get(parts.size() - 1);
  }

  private BadInputException mistake(int line, String message) {
    return new BadInputException(source + ", line " + line + ": " + message);
  }
}
