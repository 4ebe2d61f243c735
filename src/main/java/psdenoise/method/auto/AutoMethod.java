package psdenoise.method.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.family.Family;
import psdenoise.method.Recipe;
import psdenoise.method.RunPlan;
import psdenoise.method.Setting;
import psdenoise.method.SettingValues;
import psdenoise.method.Smoother;
import psdenoise.method.SmoothingMethod;
import psdenoise.noise.Findings;
import psdenoise.noise.NoiseEstimator;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseModels;
import psdenoise.noise.NoiseStudy;
import psdenoise.optics.PointSpread;
import psdenoise.optics.WidthSearch;

/** The options and defaults of the automatic method, from which it makes its smoother. */
public final class AutoMethod implements SmoothingMethod {
  private static final long serialVersionUID = 1L;

  private static final String AUTO_ONLY = "belongs to method=auto; leave it out";

  public static final Setting<String> PURPOSE =
      Setting.word("purpose").byDefault("view").elsewhere(AUTO_ONLY);

  /** The full width of a point at half height, in pixels: one for all axes, or one for each. */
  public static final Setting<List<Double>> PSF =
      Setting.numbers(
              "psf",
              width -> width >= 0.5 && width <= PointSpread.MOST_WIDTH,
              "widths from 0.5 to 30 pixels")
          .elsewhere(AUTO_ONLY);

  public static final Setting<Double> STRENGTH =
      Setting.number("strength", factor -> factor >= 0.1 && factor <= 10, "a number from 0.1 to 10")
          .byDefault(1.0)
          .elsewhere("belongs to method=auto; with method=classic use ladjust");

  /** Whether there is a Wiener pass. Any method accepts "false"; this one has it unless told so. */
  public static final Setting<Boolean> WIENER =
      Setting.flag("wiener").byDefault(false).elsewhere(AUTO_ONLY);

  public static final Setting<String> HOT_PIXELS =
      Setting.word("hotpixels").byDefault("keep").elsewhere(AUTO_ONLY);
  public static final Setting<String> STRIPES =
      Setting.word("stripes").byDefault("keep").elsewhere(AUTO_ONLY);

  /**
   * The default λ. A mean over a patch varies little by chance, so it is far below that for one
   * pair.
   */
  private static final double DEFAULT_LAMBDA = 3;

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public List<Setting<?>> settings() {
    return Arrays.asList(
        LAMBDA,
        LADJUST,
        HMAX,
        PATCH,
        STRENGTH,
        WIENER,
        RunPlan.CORRELATION,
        HOT_PIXELS,
        STRIPES,
        PURPOSE,
        PSF);
  }

  @Override
  public Family defaultFamily() {
    return Family.camera();
  }

  @Override
  public void requireApplicable(SettingValues values, Family family) {
    NoiseEstimator.requireSupported(family);
  }

  @Override
  public boolean modelsNoise(Family family) {
    return true;
  }

  @Override
  public NoiseModel findNoise(
      PixelSource source, Family family, boolean correlated, Workers workers) {
    return NoiseStudy.of(source, family, correlated, workers);
  }

  @Override
  public SettingValues measure(
      SettingValues given, PixelSource source, NoiseModel noise, Workers workers) {
    SettingValues none = new SettingValues();
    return given.isDefault(PSF)
        ? WidthSearch.in(source, noise, workers).map(widths -> none.with(PSF, widths)).orElse(none)
        : none;
  }

  @Override
  public boolean stopsEachSample() {
    return true;
  }

  @Override
  public SettingValues withDefaults(
      SettingValues given, AxisMapping mapping, Family family, Optional<NoiseModel> noise) {
    Grid grid = mapping.grid();
    Findings findings = NoiseModels.findings(noise.orElseThrow(IllegalStateException::new));
    return given
        .withDefault(HMAX, AutoSteps.defaultHmax(grid))
        .withDefault(LAMBDA, DEFAULT_LAMBDA)
        .withDefault(WIENER, true)
        .withDefault(PSF, PointSpread.usual(grid, findings).widths(mapping));
  }

  @Override
  public Smoother smoother(RunPlan plan) {
    return new AutoSmoother(plan);
  }

  @Override
  public Recipe joint(List<RunPlan> channels) {
    return new AutoRecipe(
        channels.get(0).mapping().grid(),
        channels.stream()
            .map(
                plan ->
                    new ChannelStages(plan, plan.noise().orElseThrow(IllegalStateException::new)))
            .collect(Collectors.toList()));
  }

  @Override
  public boolean drawsOnOtherVolumes() {
    return true;
  }
}
