package psdenoise;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.engine.Bandwidths;
import psdenoise.engine.ClassicSmoother;
import psdenoise.engine.Grid;
import psdenoise.engine.MemoryStep;
import psdenoise.engine.Schedule;
import psdenoise.engine.Source;
import psdenoise.engine.Workers;
import psdenoise.engine.WorkingUnits;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;
import psdenoise.noise.SigmaEstimator;

/** The settings of a run with every choice made. */
final class Plan {
  final Family family;
  final double lambda;
  final Schedule schedule;
  private final Settings settings;
  private final Grid grid;
  private final double hmax;
  private final int patch;

  Plan(Settings settings, Source source, Workers workers) {
    this.settings = settings;
    requireMemoryForItsOptions();
    grid = source.layout().grid();
    hmax = settings.hmax.orElse(Bandwidths.defaultHmax(grid.dimensions()));
    schedule = new Schedule(grid, Bandwidths.upTo(hmax, grid));
    patch = settings.patch.orElse(0);
    Family given = settings.family;
    source.requireInDomain(given, workers);
    boolean lacksSigma =
        given.likelihood() == Likelihood.GAUSSIAN && !given.parameter("sigma").isPresent();
    family = lacksSigma ? given.withSigma(SigmaEstimator.estimate(source, given, workers)) : given;
    lambda =
        settings.ladjust
            * settings.lambda.orElse(
                ClassicSmoother.defaultLambda(family.likelihood(), grid.dimensions(), patch));
  }

  ClassicSmoother smoother(WorkingUnits units) {
    Optional<MemoryStep> memory =
        settings.memory == Memory.NONE
            ? Optional.empty()
            : Optional.of(
                new MemoryStep(
                    settings.memory == Memory.TRIANGLE,
                    settings.ladjust * settings.tadjust,
                    settings.eta0));
    return new ClassicSmoother(
        family.likelihood(), units.precision(), lambda, patch, memory, settings.maxni);
  }

  /** How much of a region's surroundings matters visibly, along each of the engine's axes. */
  int[] previewMargin() {
    return IntStream.range(0, grid.dimensions())
        .map(axis -> (int) Math.ceil(1.5 * hmax / grid.spacing(axis)) + patch)
        .toArray();
  }

  private void requireMemoryForItsOptions() {
    if (settings.memory == Memory.NONE && (settings.tadjust != 1 || settings.eta0 != 0)) {
      throw new BadInputException(
          (settings.tadjust != 1
                  ? "tadjust=" + Numbers.exact(settings.tadjust)
                  : "eta0=" + Numbers.exact(settings.eta0))
              + " has no effect without a memory step; add memory=triangle or memory=uniform.");
    }
  }

  @Override
  public String toString() {
    return "method=classic "
        + family
        + " lambda="
        + Numbers.exact(lambda / settings.ladjust)
        + " ladjust="
        + Numbers.exact(settings.ladjust)
        + " hmax="
        + Numbers.exact(hmax)
        + " patch="
        + patch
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
