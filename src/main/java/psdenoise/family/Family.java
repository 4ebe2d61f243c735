package psdenoise.family;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.OptionalDouble;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.check.Require;

/**
 * The distribution of a pixel around its true value. Immutable.
 *
 * <p>The smoother averages T(y) and returns T⁻¹ of the mean, so results keep the image's units. The
 * serial form only passes a family between processes of one version; store its {@link #toString()}.
 */
public final class Family implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  final Likelihood likelihood;
  final Statistic statistic;
  private final LinkedHashMap<String, Double> parameters = new LinkedHashMap<>();

  private Family(String name, Likelihood likelihood, Statistic statistic) {
    this.name = name;
    this.likelihood = likelihood;
    this.statistic = statistic;
  }

  /** Additive Gaussian noise whose σ is estimated from the image. */
  public static Family gaussian() {
    return new Family("gaussian", Likelihood.GAUSSIAN, Statistic.ANY);
  }

  /**
   * Additive Gaussian noise: KL(a, b) = (a − b)² / 2σ².
   *
   * @throws BadInputException if σ is not finite and above 0
   */
  public static Family gaussian(double sigma) {
    return gaussian().withSigma(sigma);
  }

  /** Multiplicative noise, T(y) = ln y, whose σ is estimated from the image. */
  public static Family lognormal() {
    return new Family("lognormal", Likelihood.GAUSSIAN, Statistic.LOGARITHM);
  }

  /**
   * Multiplicative noise: ln y is Gaussian with the given σ.
   *
   * @throws BadInputException if σ is not finite and above 0
   */
  public static Family lognormal(double sigma) {
    return lognormal().withSigma(sigma);
  }

  /** Photon counts: KL(a, b) = a ln(a/b) − a + b. */
  public static Family poisson() {
    return new Family("poisson", Likelihood.POISSON, Statistic.NOT_NEGATIVE);
  }

  /**
   * Photon noise plus read noise, with variance = gain · (mean − offset) + readnoise². Whatever is
   * not given is estimated from the image.
   */
  public static Family camera() {
    return new Family("camera", Likelihood.GAUSSIAN, Statistic.ANY);
  }

  /**
   * A camera whose gain, offset and read noise are all known.
   *
   * @throws BadInputException if one is not finite, or the read noise is negative
   */
  public static Family camera(double gain, double offset, double readNoise) {
    return camera().withGain(gain).withOffset(offset).withReadNoise(readNoise);
  }

  /** Binary data: KL(a, b) = a ln(a/b) + (1 − a) ln((1 − a)/(1 − b)). */
  public static Family bernoulli() {
    return new Family("bernoulli", Likelihood.BERNOULLI, Statistic.PROPORTION);
  }

  /** Speckle intensities: KL(a, b) = a/b − 1 − ln(a/b). */
  public static Family exponential() {
    return new Family("exponential", Likelihood.EXPONENTIAL, Statistic.NOT_NEGATIVE);
  }

  /** Speckle amplitudes: T(y) = y² is exponential. */
  public static Family rayleigh() {
    return new Family("rayleigh", Likelihood.EXPONENTIAL, Statistic.power(2));
  }

  /**
   * Weibull noise: T(y) = y^shape is exponential.
   *
   * @throws BadInputException if the shape is not finite and above 0
   */
  public static Family weibull(double shape) {
    return new Family("weibull", Likelihood.EXPONENTIAL, Statistic.power(shape))
        .with("shape", Require.positive("shape", shape));
  }

  /**
   * Pareto noise: T(y) = ln(y / minimum) is exponential.
   *
   * @throws BadInputException if the minimum is not finite and above 0
   */
  public static Family pareto(double minimum) {
    return new Family("pareto", Likelihood.EXPONENTIAL, Statistic.logRatio(minimum))
        .with("minimum", Require.positive("minimum", minimum));
  }

  /**
   * Gamma noise, whose KL is shape times the exponential's. Erlang is a whole shape, and scaled χ²
   * is shape = df / 2.
   *
   * @throws BadInputException if the shape is not finite and above 0
   */
  public static Family gamma(double shape) {
    return new Family("gamma", Likelihood.EXPONENTIAL, Statistic.NOT_NEGATIVE)
        .with("shape", Require.positive("shape", shape));
  }

  /**
   * This Gaussian or log-normal family with a known σ.
   *
   * @throws BadInputException for any other family, or if σ is not finite and above 0
   */
  public Family withSigma(double sigma) {
    requireFamily("sigma", "gaussian", "lognormal");
    return with("sigma", Require.positive("sigma", sigma));
  }

  /**
   * This camera family with a known gain, in grey levels per photon. An inverted image has a
   * negative one.
   *
   * @throws BadInputException for any other family, or if the gain is not finite
   */
  public Family withGain(double gain) {
    requireFamily("gain", "camera");
    return with("gain", Require.finite("gain", gain));
  }

  /**
   * This camera family with a known grey level in the dark.
   *
   * @throws BadInputException for any other family, or if the offset is not finite
   */
  public Family withOffset(double offset) {
    requireFamily("offset", "camera");
    return with("offset", Require.finite("offset", offset));
  }

  /**
   * This camera family with a known standard deviation in the dark, in grey levels.
   *
   * @throws BadInputException for any other family, or if it is negative or not finite
   */
  public Family withReadNoise(double readNoise) {
    requireFamily("readnoise", "camera");
    return with("readnoise", Require.notNegative("readnoise", readNoise));
  }

  /** The value of the {@code family} option. */
  public String name() {
    return name;
  }

  /** A parameter by its option key, such as "sigma"; empty if it is unknown or does not apply. */
  public OptionalDouble parameter(String key) {
    return parameters.containsKey(key)
        ? OptionalDouble.of(parameters.get(key))
        : OptionalDouble.empty();
  }

  /** T(y): the quantity that is averaged. */
  public double statistic(double value) {
    return statistic.forward.apply(value);
  }

  /** T⁻¹(θ): a mean of T(y) in the image's units. */
  public double inverseStatistic(double mean) {
    return statistic.inverse.apply(mean);
  }

  /**
   * The Kullback-Leibler divergence between two means of T(y).
   *
   * @throws BadInputException if a parameter that it needs is still to be estimated
   */
  public double divergence(double a, double b) {
    if (name.equals("camera")) {
      // The Gaussian divergence after the transform that makes the variance constant.
      return 2 * Math.pow((a - b) / (cameraDeviation(a) + cameraDeviation(b)), 2);
    }
    return Families.precision(this) * likelihood.divergence(a, b);
  }

  /** The family as macro options, such as {@code family=gaussian sigma=2}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("family=" + name);
    parameters.forEach(
        (key, value) -> text.append(' ').append(key).append('=').append(Numbers.exact(value)));
    return text.toString();
  }

  private double cameraDeviation(double mean) {
    return Math.sqrt(
        Math.max(
            Double.MIN_NORMAL,
            Math.max(0, known("gain") * (mean - known("offset")))
                + Math.pow(known("readnoise"), 2)));
  }

  double known(String key) {
    return parameter(key)
        .orElseThrow(
            () -> new BadInputException("family=" + name + " has no " + key + " yet; give one."));
  }

  private void requireFamily(String key, String... names) {
    if (!Arrays.asList(names).contains(name)) {
      throw new BadInputException(
          key
              + " does not apply to family="
              + name
              + "; leave it out or use family="
              + names[0]
              + ".");
    }
  }

  private Family with(String key, double value) {
    Family copy = new Family(name, likelihood, statistic);
    copy.parameters.putAll(parameters);
    copy.parameters.put(key, value);
    return copy;
  }
}
