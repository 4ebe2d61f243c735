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

  /** {@code options} holds those of a noise model that are given, as text by key. */
  FamilyOptions(Map<String, String> options) {
    name = options.getOrDefault("family", Option.AUTO);
    options.forEach(
        (key, text) -> {
          if (!key.equals("family")) {
            unused.put(key, number(key, text));
          }
        });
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

  private static double number(String key, String text) {
    if (text.contains(",")) {
      throw new BadInputException(
          key
              + "="
              + text.trim()
              + " is not one number; write decimals with a point, and put a "
              + key
              + " for each channel into a profile, which estimating the noise can save.");
    }
    return Parse.number(key, text);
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
