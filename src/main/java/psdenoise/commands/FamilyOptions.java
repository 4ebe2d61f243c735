package psdenoise.commands;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import psdenoise.check.BadInputException;
import psdenoise.check.Parse;
import psdenoise.commands.support.Option;
import psdenoise.family.Family;

/** Turns the family option and its parameters into a {@link Family}. */
final class FamilyOptions {
  private final String name;
  private final Map<String, Double> unused = new LinkedHashMap<>();

  /** {@code name} is one of the choices that a command declares. */
  FamilyOptions(String name) {
    this.name = name;
  }

  FamilyOptions with(String key, String text) {
    Parse.optionalNumber(key, text).ifPresent(value -> unused.put(key, value));
    return this;
  }

  /**
   * The family, or empty if the method is to choose. A sigma alone means Gaussian, a gain a camera.
   */
  Optional<Family> build() {
    if (name.equals(Option.AUTO) && unused.isEmpty()) {
      return Optional.empty();
    }
    Family family = named();
    family = take("sigma").map(family::withSigma).orElse(family);
    family = take("gain").map(family::withGain).orElse(family);
    family = take("offset").map(family::withOffset).orElse(family);
    family = take("readnoise").map(family::withReadNoise).orElse(family);
    if (!unused.isEmpty()) {
      throw new BadInputException(
          String.format(
              "%s does not apply to family=%s; leave it out or choose another family.",
              unused.keySet().iterator().next(), name));
    }
    return Optional.of(family);
  }

  private Optional<Double> take(String key) {
    return Optional.ofNullable(unused.remove(key));
  }

  private Family named() {
    switch (name) {
      case "lognormal":
        return Family.lognormal();
      case "poisson":
        return Family.poisson();
      case "bernoulli":
        return Family.bernoulli();
      case "exponential":
        return Family.exponential();
      case "rayleigh":
        return Family.rayleigh();
      case "weibull":
        return Family.weibull(required("shape"));
      case "pareto":
        return Family.pareto(required("minimum"));
      case "gamma":
        return Family.gamma(required("shape"));
      case "gaussian":
        return Family.gaussian();
      case "camera":
        return Family.camera();
      case Option.AUTO:
        return unused.containsKey("sigma") ? Family.gaussian() : Family.camera();
      default:
        throw new IllegalArgumentException(
            "A command offers a family that does not exist: " + name);
    }
  }

  private double required(String key) {
    return take(key)
        .orElseThrow(
            () ->
                new BadInputException(
                    "family=" + name + " needs its " + key + "; add one, such as " + key + "=2."));
  }
}
