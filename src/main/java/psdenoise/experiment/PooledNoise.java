package psdenoise.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import psdenoise.check.Numbers;
import psdenoise.commands.support.Monitor;
import psdenoise.family.Family;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoisePool;

/** The noise of one channel over the images of an experiment, and the images that differ. */
public final class PooledNoise {
  private final int channel;
  private final Map<ImageRecord, NoiseModel> models = new LinkedHashMap<>();
  private final NoisePool pool;

  /** Pools a channel of those {@code images} that have a model of it. */
  public PooledNoise(List<ImageRecord> images, int channel) {
    this.channel = channel;
    for (ImageRecord image : images) {
      if (channel < image.noise.size()) {
        image.noise.get(channel).ifPresent(model -> models.put(image, model));
      }
    }
    pool = new NoisePool(new ArrayList<>(models.values()));
  }

  /** The images that have the commonest number of channels, of at least one image. */
  public static List<ImageRecord> ofUsualChannels(List<ImageRecord> images) {
    return commonest(images, image -> image.noise.size());
  }

  /** The channels of a profile, with what their {@code families} leave open pooled. */
  public static List<Profile.Channel> forProfile(
      List<ImageRecord> images, IntFunction<Family> families, Monitor monitor) {
    List<ImageRecord> usual = ofUsualChannels(images);
    int count = usual.get(0).noise.size();
    images.stream()
        .filter(image -> image.noise.size() != count)
        .forEach(
            image ->
                monitor.note(
                    "Warning for "
                        + image.name
                        + ": It has other channels than most images, and is left out of the"
                        + " profile."));
    return IntStream.range(0, count)
        .mapToObj(
            channel -> new PooledNoise(usual, channel).forProfile(families.apply(channel), monitor))
        .collect(Collectors.toList());
  }

  /** A warning for each image whose noise is unlike that of the others. */
  public Map<ImageRecord, String> unlike() {
    Map<ImageRecord, String> warnings = new LinkedHashMap<>();
    models.forEach(
        (image, model) -> {
          OptionalDouble ratio = pool.overOthers(model);
          if (ratio.isPresent()) {
            warnings.put(
                image,
                "The noise measures "
                    + Numbers.rounded(ratio.getAsDouble(), 2)
                    + " times that of the other images at the same intensity; check the gain and"
                    + " the other settings of the detector.");
          }
        });
    return warnings;
  }

  private Profile.Channel forProfile(Family family, Monitor monitor) {
    List<ImageRecord> images = new ArrayList<>(models.keySet());
    String name =
        commonest(images, image -> image.channelNames.get(channel))
            .get(0)
            .channelNames
            .get(channel);
    String about = "Channel " + (channel + 1);
    unlike()
        .forEach(
            (image, warning) ->
                monitor.note(
                    "Warning for "
                        + image.name
                        + ", channel "
                        + (channel + 1)
                        + ": "
                        + warning
                        + " It is left out of the profile."));
    Optional<NoiseModel> pooled = pool.model(family);
    if (!pooled.isPresent()) {
      monitor.note(
          "Warning: "
              + about
              + " has no noise that one line describes, so the profile leaves it to be measured on"
              + " each image.");
      return new Profile.Channel(name, Collections.emptyMap());
    }
    Map<String, String> noise = Profile.optionsOf(pooled.get().family());
    String values =
        noise.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
    String remark =
        pooled
            .get()
            .remark()
            .filter(unused -> pooled.get().gain() != 0)
            .map(unused -> " Without dark frames, the offset is where the fitted line reaches 0.")
            .orElse("");
    monitor.note(
        about
            + ", over "
            + pool.size()
            + " of "
            + images.size()
            + " images: "
            + values
            + "."
            + remark);
    return new Profile.Channel(name, noise);
  }

  private static <K> List<ImageRecord> commonest(
      List<ImageRecord> images, Function<ImageRecord, K> key) {
    Map<K, List<ImageRecord>> groups =
        images.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    return Collections.max(groups.values(), (first, second) -> first.size() - second.size());
  }
}
