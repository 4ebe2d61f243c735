package psdenoise.method.classic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import psdenoise.check.Numbers;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;
import psdenoise.engine.kernel.Patch;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.family.Families;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;
import psdenoise.method.Bandwidths;
import psdenoise.method.RunPlan;
import psdenoise.method.Setting;
import psdenoise.method.SettingValues;
import psdenoise.method.Smoother;
import psdenoise.method.SmoothingMethod;
import psdenoise.noise.NoiseEstimator;
import psdenoise.noise.NoiseModel;

/** The options and defaults of the published algorithm, from which it makes its smoother. */
public final class ClassicMethod implements SmoothingMethod {
  private static final long serialVersionUID = 1L;

  private static final String CLASSIC_ONLY =
      "belongs to the published algorithm, as method=auto stops each pixel by itself; add"
          + " method=classic";
  private static final String NEEDS_MEMORY =
      "has no effect without a memory step; add method=classic and memory=triangle or"
          + " memory=uniform";

  public static final Setting<String> MEMORY =
      Setting.word("memory").byDefault("none").elsewhere(CLASSIC_ONLY);
  public static final Setting<Double> TADJUST =
      Setting.positive("tadjust").byDefault(1.0).elsewhere(NEEDS_MEMORY);
  public static final Setting<Double> ETA0 =
      Setting.number("eta0", share -> share >= 0 && share < 1, "a number from 0 to below 1")
          .byDefault(0.0)
          .elsewhere(NEEDS_MEMORY);
  public static final Setting<Boolean> MAXNI =
      Setting.flag("maxni").byDefault(false).elsewhere(CLASSIC_ONLY);

  /** The λ that meets the propagation condition; the largest penalty of a patch needs more. */
  public static double defaultLambda(Likelihood likelihood, int dimensions, int patch) {
    double lambda = likelihood.defaultLambda(dimensions);
    if (patch == 0) {
      return lambda;
    }
    if (dimensions == 1) {
      return lambda * 0.75;
    }
    return lambda * (dimensions == 2 ? (patch < 3 ? 1.1 : 1.2) : (patch < 2 ? 1.44 : 1.6));
  }

  @Override
  public String name() {
    return "classic";
  }

  @Override
  public List<Setting<?>> settings() {
    return Arrays.asList(LAMBDA, LADJUST, HMAX, PATCH, MEMORY, TADJUST, ETA0, MAXNI);
  }

  @Override
  public Family defaultFamily() {
    return Family.gaussian();
  }

  @Override
  public void requireApplicable(SettingValues values, Family family) {
    if (values.isDefault(MEMORY)) {
      values.requireDefault(TADJUST);
      values.requireDefault(ETA0);
    }
  }

  @Override
  public boolean modelsNoise(Family family) {
    return family.name().equals("camera");
  }

  @Override
  public NoiseModel findNoise(
      PixelSource source, Family family, boolean correlated, Workers workers) {
    return NoiseEstimator.ofRawImage(source, family, correlated, workers);
  }

  @Override
  public boolean stopsEachSample() {
    return false;
  }

  @Override
  public SettingValues withDefaults(
      SettingValues given, AxisMapping mapping, Family family, Optional<NoiseModel> noise) {
    Grid grid = mapping.grid();
    int patch = given.find(PATCH).orElse(0);
    return given
        .withDefault(PATCH, patch)
        .withDefault(HMAX, Bandwidths.defaultHmax(grid.dimensions()))
        .withDefault(LAMBDA, defaultLambda(Families.likelihood(family), grid.dimensions(), patch));
  }

  @Override
  public Smoother smoother(RunPlan plan) {
    SettingValues values = plan.values();
    Grid grid = plan.mapping().grid();
    Optional<MemoryStep> memory =
        values.isDefault(MEMORY)
            ? Optional.empty()
            : Optional.of(
                new MemoryStep(
                    values.get(MEMORY).equals("triangle"),
                    values.get(LADJUST) * values.get(TADJUST),
                    values.get(ETA0)));
    Patch patch = new Patch(grid.perAxis(axis -> values.get(PATCH)), false);
    return new ClassicSmoother(
        grid,
        values.get(HMAX),
        new ClassicStep.Rules(
            Families.likelihood(plan.family()), plan.lambda(), patch, memory, values.get(MAXNI)),
        processing(values));
  }

  private static List<String> processing(SettingValues values) {
    List<String> phrases = new ArrayList<>();
    if (!values.isDefault(MEMORY)) {
      phrases.add(
          "a "
              + values.get(MEMORY)
              + " memory step (factor "
              + Numbers.brief(values.get(LADJUST) * values.get(TADJUST))
              + ", eta0 "
              + Numbers.brief(values.get(ETA0))
              + ")");
    }
    if (values.get(MAXNI)) {
      phrases.add("each pixel's largest weight sum kept");
    }
    return phrases;
  }
}
