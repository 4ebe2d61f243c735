package psdenoise.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.family.Family;
import psdenoise.io.ImageDescription;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoisePool;

/** The options and the noise model of each channel that the images of an experiment share. */
public final class Profile {
  /** The keys that make up a noise model, which alone may differ between channels. */
  public static final List<String> NOISE_KEYS =
      Collections.unmodifiableList(
          Arrays.asList("family", "sigma", "gain", "offset", "readnoise", "shape", "minimum"));

  public static final Profile NONE = new Profile(Collections.emptyMap(), Collections.emptyList());

  /** The significant digits of a measured value, which are more than any measurement has. */
  private static final int DIGITS = 5;

  /** One channel's name, or empty text, and its noise model as options. */
  public static final class Channel {
    final String name;
    final Map<String, String> noise;

    public Channel(String name, Map<String, String> noise) {
      // Fiji's Bio-Formats labels planes as in "c:1/2 - a.czi", which names the file and no
      // channel.
      this.name =
          name.replaceFirst("(?s)^c:\\d+/\\d+.*", "").replaceAll("[\\p{Cntrl}\\v\\h]+", " ").trim();
      this.noise = noise;
    }
  }

  /** The options for all channels. */
  final Map<String, String> common;

  /** Empty if the profile fits any number of channels. */
  final List<Channel> channels;

  public Profile(Map<String, String> common, List<Channel> channels) {
    this.common = common;
    this.channels = channels;
  }

  /** A family as options. */
  public static Map<String, String> optionsOf(Family family) {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("family", family.name());
    for (String key : NOISE_KEYS) {
      family.parameter(key).ifPresent(value -> options.put(key, Numbers.rounded(value, DIGITS)));
    }
    return options;
  }

  /** The options other than the noise model. */
  public Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>(common);
    options.keySet().removeAll(NOISE_KEYS);
    return options;
  }

  /** The number of channels that it was made for; 0 for any. */
  public int channelCount() {
    return channels.size();
  }

  /** A channel's noise model under given options. They win, and another family replaces it. */
  public Map<String, String> noiseOf(int channel, Map<String, String> given) {
    Map<String, String> own = new LinkedHashMap<>(common);
    own.keySet().retainAll(NOISE_KEYS);
    return overlaid(
        channel < channels.size() ? overlaid(own, channels.get(channel).noise) : own, given);
  }

  /** A profile of the same channels with other options, whose noise values win. */
  public Profile with(Map<String, String> options, Map<String, String> givenNoise) {
    Map<String, String> all = new LinkedHashMap<>(options);
    List<Channel> changed = new ArrayList<>();
    for (int channel = 0; channel < channels.size(); channel++) {
      changed.add(new Channel(channels.get(channel).name, noiseOf(channel, givenNoise)));
    }
    if (channels.isEmpty()) {
      all.putAll(noiseOf(0, givenNoise));
    }
    return new Profile(all, changed);
  }

  /** Refuses an image with another number of channels. */
  public void requireChannelsOf(ImageDescription image) {
    int count = image.valueChannels();
    if (!channels.isEmpty() && channels.size() != count) {
      throw new BadInputException(
          String.format(
              "The profile is for %s %s, and %s has %s; use a profile that was made from such"
                  + " images.",
              channels.size(),
              channels.size() == 1 ? "channel" : "channels",
              image.title(),
              count));
    }
  }

  /** The ways in which a channel of an image does not fit the profile, each as a warning. */
  public List<String> doubtsAbout(ImageDescription image, int channel, Optional<NoiseModel> noise) {
    List<String> doubts = new ArrayList<>();
    String expected = channels.isEmpty() ? "" : channels.get(channel).name;
    String found = new Channel(ImageRecord.channelNamesOf(image).get(channel), common).name;
    if (!expected.isEmpty() && !found.isEmpty() && !expected.equalsIgnoreCase(found)) {
      doubts.add(
          String.format(
              "This channel is named %s, and in the profile %s; check the order of the channels.",
              found, expected));
    }
    OptionalDouble ratio = noise.map(NoisePool::overOwnLaw).orElse(OptionalDouble.empty());
    if (!noiseOf(channel, Collections.emptyMap()).isEmpty() && ratio.isPresent()) {
      doubts.add(
          "The noise measures "
              + Numbers.rounded(ratio.getAsDouble(), 2)
              + " times what the profile says, so the image does not fit it; check the gain and"
              + " the other settings of the detector.");
    }
    return doubts;
  }

  private static Map<String, String> overlaid(Map<String, String> under, Map<String, String> over) {
    String family = familyOf(under, "");
    Map<String, String> both = new LinkedHashMap<>();
    if (familyOf(over, family).equals(family)) {
      both.putAll(under);
    }
    both.putAll(over);
    return both;
  }

  /** The family that options name or imply, or {@code other} if they suit that. */
  private static String familyOf(Map<String, String> noise, String other) {
    if (noise.containsKey("family")) {
      return noise.get("family");
    }
    if (noise.containsKey("sigma")) {
      return other.equals("lognormal") ? other : "gaussian";
    }
    return Collections.disjoint(noise.keySet(), Arrays.asList("gain", "offset", "readnoise"))
        ? other
        : "camera";
  }
}
