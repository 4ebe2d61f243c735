package psdenoise.commands;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import psdenoise.check.BadInputException;
import psdenoise.family.Family;

/** Turns the family option and its parameters into a {@link Family}. */
final class FamilyOptions {
  private static final List<String> NAMES =
      Arrays.asList(
          "gaussian",
          "lognormal",
          "poisson",
          "bernoulli",
          "exponential",
          "rayleigh",
          "weibull",
          "pareto",
          "gamma");

  private final String name;
  private final Map<String, Double> unused = new LinkedHashMap<>();

  FamilyOptions(String name) {
    this.name = Parse.choice("family", name, NAMES);
  }

  FamilyOptions with(String key, String text) {
    Parse.optionalNumber(key, text).ifPresent(value -> unused.put(key, value));
    return this;
  }

  Family build() {
    Family family = named();
    if (unused.containsKey("sigma")) {
      family = family.withSigma(unused.remove("sigma"));
    }
    if (!unused.isEmpty()) {
      throw new BadInputException(
          unused.keySet().iterator().next()
              + " does not apply to family="
              + name
              + "; leave it out or choose another family.");
    }
    return family;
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
      default:
        return Family.gaussian();
    }
  }

  private double required(String key) {
    if (!unused.containsKey(key)) {
      throw new BadInputException(
          "family=" + name + " needs its " + key + "; add one, such as " + key + "=2.");
    }
    return unused.remove(key);
  }
}
