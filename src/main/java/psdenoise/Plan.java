package psdenoise;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import psdenoise.check.Numbers;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;
import psdenoise.method.Bandwidths;
import psdenoise.method.Smoother;
import psdenoise.method.StandardError;
import psdenoise.method.auto.AutoSmoother;
import psdenoise.method.classic.ClassicSmoother;
import psdenoise.method.classic.MemoryStep;
import psdenoise.noise.NoiseEstimator;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.SigmaEstimator;

/** The settings of a run with every choice made. */
final class Plan {
  final Family family;
  final double lambda;
  final Smoother smoother;

  /** The λ with which single estimates are compared. */
  final double pairLambda;

  /** Present where the noise was studied: for the automatic method and the camera family. */
  final Optional<NoiseModel> noise;

  private final Settings settings;
  private final Grid grid;
  private final double hmax;
  private final boolean automatic;

  Plan(Settings settings, PixelSource source, Workers workers) {
    this.settings = settings;
    settings.requireConsistent();
    automatic = settings.method == Method.AUTO;
    grid = source.mapping().grid();
    hmax =
        settings.hmax.orElseGet(
            () ->
                automatic
                    ? AutoSmoother.defaultHmax(grid)
                    : Bandwidths.defaultHmax(grid.dimensions()));
    Bandwidths.requireFeasible(settings.hmax.orElse(1), grid);
    Family given = settings.family();
    source.requireInDomain(given, workers);
    if (automatic || given.name().equals("camera")) {
      noise = Optional.of(NoiseEstimator.estimate(source, given, settings.correlated, workers));
      family = noise.get().family();
    } else {
      noise = Optional.empty();
      boolean lacksSigma =
          given.likelihood() == Likelihood.GAUSSIAN && !given.parameter("sigma").isPresent();
      family =
          lacksSigma ? given.withSigma(SigmaEstimator.estimate(source, given, workers)) : given;
    }
    int patch = settings.patch.orElse(0);
    lambda =
        settings.ladjust
            * settings.lambda.orElse(
                automatic
                    ? AutoSmoother.DEFAULT_LAMBDA
                    : ClassicSmoother.defaultLambda(family.likelihood(), grid.dimensions(), patch));
    smoother =
        automatic
            ? new AutoSmoother(
                grid,
                hmax,
                settings.patch,
                correlation(),
                lambda,
                settings.strength,
                settings.wiener.orElse(true))
            : new ClassicSmoother(
                grid, hmax, family.likelihood(), lambda, patch, memoryStep(), settings.maxni);
    pairLambda = automatic ? ((AutoSmoother) smoother).pairLambda() : lambda;
  }

  /** KL between two estimates in the image's units. */
  double divergence(double first, double second) {
    double a = family.statistic(first);
    double b = family.statistic(second);
    return noise.isPresent() ? noise.get().law().divergence(a, b) : family.divergence(a, b);
  }

  /** The variance of T(y), for runs that treat it as Gaussian. */
  Optional<VarianceLaw> law() {
    if (noise.isPresent() || family.likelihood() != Likelihood.GAUSSIAN) {
      return noise.map(NoiseModel::law);
    }
    double variance = 1 / family.precision();
    return Optional.of(new VarianceLaw(0, variance, variance));
  }

  StandardError standardError() {
    return new StandardError(smoother, correlation(), automatic ? 1 : StandardError.SOME);
  }

  /** How much of a region's surroundings matters visibly, along each of the engine's axes. */
  int[] previewMargin() {
    double distance =
        automatic ? Math.min(hmax, 2 * Bandwidths.defaultHmax(grid.dimensions())) : 1.5 * hmax;
    return IntStream.range(0, grid.dimensions())
        .map(axis -> (int) Math.ceil(distance / grid.spacing(axis)) + settings.patch.orElse(0))
        .toArray();
  }

  private Correlation correlation() {
    return noise.map(NoiseModel::engineCorrelation).orElse(Correlation.none(grid.dimensions()));
  }

  private Optional<MemoryStep> memoryStep() {
    return settings.memory == Memory.NONE
        ? Optional.empty()
        : Optional.of(
            new MemoryStep(
                settings.memory == Memory.TRIANGLE,
                settings.ladjust * settings.tadjust,
                settings.eta0));
  }

  @Override
  public String toString() {
    String common =
        family
            + " lambda="
            + Numbers.exact(settings.lambda.orElse(lambda / settings.ladjust))
            + " ladjust="
            + Numbers.exact(settings.ladjust)
            + " hmax="
            + Numbers.exact(hmax);
    if (automatic) {
      return "method=auto "
          + common
          + " patch="
          + (settings.patch.isPresent() ? String.valueOf(settings.patch.getAsInt()) : "auto")
          + " strength="
          + Numbers.exact(settings.strength)
          + " wiener="
          + settings.wiener.orElse(true)
          + " correlation="
          + (settings.correlated ? "auto" : "none");
    }
    return "method=classic "
        + common
        + " patch="
        + settings.patch.orElse(0)
        + " memory="
        + settings.memory.name().toLowerCase(Locale.ROOT)
        + " tadjust="
        + Numbers.exact(settings.tadjust)
        + " eta0="
        + Numbers.exact(settings.eta0)
        + " maxni="
        + settings.maxni;
  }
}
