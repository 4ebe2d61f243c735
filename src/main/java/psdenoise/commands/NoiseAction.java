package psdenoise.commands;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import psdenoise.PropagationSeparation;
import psdenoise.check.Parse;
import psdenoise.commands.support.Geometry;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.commands.support.Presettable;
import psdenoise.experiment.Profile;
import psdenoise.experiment.TextFiles;
import psdenoise.family.Family;
import psdenoise.method.Setting;
import psdenoise.run.Facades;

/**
 * The options of every command that models an image's noise.
 *
 * <p>Numbers that may be left to the program are text, because SciJava turns a null number into 0.
 * A field that is not private reaches the library by its name, which is the key of a {@link
 * Setting} or of a noise model.
 */
public abstract class NoiseAction extends ImageAction implements Presettable {
  @Parameter(
      label = "Profile",
      description =
          "A file with the options and each channel's noise model for a whole experiment. Options"
              + " that are given win.",
      attrs = @Attr(name = Option.FILE, value = Option.READ),
      persist = false,
      required = false)
  private String profile = "";

  @Parameter(
      label = "Family (kind of noise)",
      description =
          "The distribution of a pixel around its true value. auto is camera (photon plus read"
              + " noise), or gaussian with the classic method.",
      choices = {
        Option.AUTO,
        "camera",
        "gaussian",
        "poisson",
        "lognormal",
        "bernoulli",
        "exponential",
        "rayleigh",
        "weibull",
        "pareto",
        "gamma"
      },
      persist = false,
      required = false)
  String family = Option.AUTO;

  @Parameter(
      label = "Sigma (intensity)",
      description = "The noise's standard deviation; for lognormal, that of the logarithm.",
      attrs = @Attr(name = Option.WHEN, value = "family=gaussian|lognormal"),
      persist = false,
      required = false)
  String sigma = Option.AUTO;

  @Parameter(
      label = "Gain (per photon)",
      description = "The camera's grey levels per photon.",
      attrs = @Attr(name = Option.WHEN, value = "family=camera"),
      persist = false,
      required = false)
  String gain = Option.AUTO;

  @Parameter(
      label = "Offset (intensity)",
      description = "The camera's grey level in the dark.",
      attrs = @Attr(name = Option.WHEN, value = "family=camera"),
      persist = false,
      required = false)
  String offset = Option.AUTO;

  @Parameter(
      label = "Read noise (intensity)",
      description = "The camera's standard deviation in the dark.",
      attrs = @Attr(name = Option.WHEN, value = "family=camera"),
      persist = false,
      required = false)
  String readnoise = Option.AUTO;

  @Parameter(
      label = "Shape",
      description = "The shape parameter, which the weibull and gamma families need.",
      attrs = @Attr(name = Option.WHEN, value = "family=weibull|gamma"),
      persist = false,
      required = false)
  String shape = "";

  @Parameter(
      label = "Minimum (intensity)",
      description = "The smallest possible value, which the pareto family needs.",
      attrs = @Attr(name = Option.WHEN, value = "family=pareto"),
      persist = false,
      required = false)
  String minimum = "";

  @Parameter(
      label = "Noise correlation",
      description =
          "auto estimates how the noise of neighbours is correlated; none takes it as white.",
      choices = {Option.AUTO, "none"},
      attrs = @Attr(name = Option.MORE),
      persist = false,
      required = false)
  String correlation = Option.AUTO;

  @Parameter(
      label = "Axes (to smooth along)",
      description =
          "The axes to smooth along; auto is the spatial ones. With t, each frame also draws on its"
              + " neighbours, wherever the scene is still.",
      choices = {Option.AUTO, "x", "xy", "xyz", "xyt", "xyzt"},
      persist = false,
      required = false)
  private String axes = Option.AUTO;

  @Parameter(
      label = "Spacing (voxel edges)",
      description =
          "The voxel edge along each smoothed axis, such as 1,1,3. auto reads the calibration, and"
              + " lets the data decide for time and for an unknown z step.",
      attrs = @Attr(name = Option.MORE),
      persist = false,
      required = false)
  private String spacing = Option.AUTO;

  @Parameter(
      label = "Threads",
      description = "auto uses all processors. The result does not depend on it.",
      attrs = @Attr(name = Option.MORE),
      persist = false,
      required = false)
  private String threads = Option.AUTO;

  /** The profile, once it has been read. */
  private Optional<Profile> loaded = Optional.empty();

  @Override
  public final Map<String, String> presets(Set<String> given) {
    loaded = profileFile().map(Profiles::read);
    return Profiles.presets(profile(), this, given);
  }

  @Override
  public void validateOptions() {
    for (int channel = 0; channel < Math.max(1, profile().channelCount()); channel++) {
      validate(configured(channel));
    }
    Geometry.parseSpacing(spacing);
  }

  /** Refuses what is wrong with the options of one channel. */
  void validate(PropagationSeparation options) {}

  @Override
  public void validate() {
    validateOptions();
    profile().requireChannelsOf(source().description());
    smoother(0);
  }

  @Override
  public Map<String, String> decisiveOptions() {
    Map<String, String> values = super.decisiveOptions();
    values.keySet().removeAll(Profile.NOISE_KEYS);
    for (int channel = 0; channel < Math.max(1, profile().channelCount()); channel++) {
      values.put("noise " + channel, new TreeMap<>(noiseOptions(channel)).toString());
    }
    return values;
  }

  /** The profile that the options name, or one that says nothing. */
  final Profile profile() {
    return loaded.orElse(Profile.NONE);
  }

  final Optional<Path> profileFile() {
    return TextFiles.named(Profiles.KEY, profile);
  }

  /** The options of the noise model that the user has given. */
  final Map<String, String> givenNoise() {
    Map<String, String> given = Option.valuesOf(this);
    given.keySet().retainAll(Profile.NOISE_KEYS);
    given.values().removeIf(text -> !Parse.isGiven(text));
    return given;
  }

  /** The family that the options and the profile give a channel, if they give any. */
  final Optional<Family> family(int channel) {
    return new FamilyOptions(noiseOptions(channel)).build();
  }

  private Map<String, String> noiseOptions(int channel) {
    return profile().noiseOf(channel, givenNoise());
  }

  /** The number of threads, or empty if the user has left it open. */
  public final Optional<Integer> givenThreads() {
    return Parse.optionalWhole("threads", threads);
  }

  final boolean namesGeometry() {
    return Parse.isGiven(axes) || Parse.isGiven(spacing);
  }

  public final Geometry geometry() {
    Optional<String> letters = Optional.of(axes).filter(Parse::isGiven);
    return new Geometry(
        source().description(), letters, Geometry.parseSpacing(spacing), isAutomatic());
  }

  boolean isAutomatic() {
    return true;
  }

  /** The smoother for a channel of the source. */
  public final PropagationSeparation smoother(int channel) {
    Geometry geometry = geometry();
    PropagationSeparation smoother =
        configured(channel).withAxes(geometry.axes()).withSpacing(geometry.spacing());
    if (geometry.seriesAxis().isPresent()) {
      smoother = smoother.withSeriesAxis(geometry.seriesAxis().getAsInt());
    }
    return source().selection().map(smoother::withMask).orElse(smoother);
  }

  /** The smoother for one of several parts of the work, reporting to a monitor. */
  final PropagationSeparation smoother(int channel, Monitor monitor, int part, int parts) {
    return smoother(channel)
        .withCancellation(monitor::cancelled)
        .withProgress(fraction -> monitor.progress((part + fraction) / parts));
  }

  /** The smoother as far as it does not depend on the image. */
  PropagationSeparation configured(int channel) {
    PropagationSeparation smoother =
        Facades.withRequest(
            PropagationSeparation.withDefaults(),
            request -> request.takeOptions(Option.valuesOf(this)));
    smoother = family(channel).map(smoother::withFamily).orElse(smoother);
    return givenThreads().map(smoother::withThreads).orElse(smoother);
  }
}
