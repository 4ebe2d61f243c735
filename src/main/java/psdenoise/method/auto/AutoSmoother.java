package psdenoise.method.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import psdenoise.check.Numbers;
import psdenoise.engine.block.Grid;
import psdenoise.method.Recipe;
import psdenoise.method.RunPlan;
import psdenoise.method.SettingValues;
import psdenoise.method.Smoother;
import psdenoise.method.SmoothingMethod;
import psdenoise.method.Stage;
import psdenoise.method.Tallies;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseModels;
import psdenoise.series.Interleaving;

/**
 * Propagation-Separation with a patch-wise penalty, in which each sample takes only as much of each
 * step as lowers its estimated error; then, optionally, a Wiener pass.
 */
final class AutoSmoother implements Smoother {
  /**
   * The margin of a region, in multiples of hmax, that keeps its seams within 1% of the noise. Risk
   * windows reach further in a plane than in a volume, and a margin costs less there.
   */
  private static final double PLANE_MARGIN = 2.3;

  private static final double VOLUME_MARGIN = 1.3;
  private static final double SIGNAL_MARGIN = 16;

  /** The least margin in samples, as cells and patches span several even of a coarse axis. */
  private static final int LEAST_MARGIN = 7;

  private final Grid grid;
  private final SettingValues values;
  private final double lambda;
  private final NoiseModel model;

  /** Empty unless the image is a series. */
  private final Optional<Interleaving> interleaving;

  private final ChannelStages channel;
  private final Recipe recipe;

  AutoSmoother(RunPlan plan) {
    grid = plan.mapping().grid();
    values = plan.values();
    lambda = plan.lambda();
    model = plan.noise().orElseThrow(IllegalStateException::new);
    interleaving =
        Optional.of(plan.interleaving()).filter(unused -> plan.mapping().seriesAxis().isPresent());
    channel = new ChannelStages(plan, model);
    recipe = new AutoRecipe(grid, Collections.singletonList(channel));
  }

  @Override
  public List<Stage> stages() {
    return recipe.stages();
  }

  @Override
  public boolean mapsNoise() {
    return channel.noise.uneven;
  }

  @Override
  public List<String> notes(Tallies tallies) {
    List<String> notes = new ArrayList<>(model.notes());
    notes.addAll(channel.defects.notes(tallies));
    interleaving.flatMap(Interleaving::note).ifPresent(notes::add);
    channel.series.flatMap(frames -> frames.note(tallies)).ifPresent(notes::add);
    return notes;
  }

  @Override
  public List<String> processing() {
    List<String> phrases = new ArrayList<>();
    if (channel.noise.uneven) {
      phrases.add("the noise measured around each pixel");
    }
    if (!values.isDefault(RunPlan.CORRELATION)) {
      phrases.add("the noise taken as white");
    }
    if (!values.isDefault(AutoMethod.STRENGTH)) {
      phrases.add("strength " + Numbers.brief(channel.noise.strength));
    }
    NoiseModels.findings(model)
        .padding()
        .ifPresent(unused -> phrases.add("padding left as it was"));
    phrases.addAll(channel.defects.processing());
    interleaving.map(Interleaving::processing).ifPresent(phrases::add);
    phrases.add(values.get(AutoMethod.WIENER) ? "a Wiener pass" : "no Wiener pass");
    channel.faint.processing().ifPresent(phrases::add);
    return phrases;
  }

  @Override
  public Optional<String> assumption() {
    return channel.faint.assumption();
  }

  @Override
  public List<String> warnings(Tallies tallies) {
    Optional<String> known = NoiseModels.findings(model).warning();
    if (known.isPresent()) {
      return Collections.singletonList(known.get());
    }
    List<String> warnings = new ArrayList<>();
    channel.check.warning(tallies).ifPresent(warnings::add);
    warnings.addAll(channel.faint.warnings(tallies));
    return Collections.unmodifiableList(warnings);
  }

  @Override
  public Stage standardError() {
    return recipe.standardError();
  }

  @Override
  public double[] bandwidths() {
    return channel.steps.stream().mapToDouble(step -> step.bandwidth).toArray();
  }

  @Override
  public double pairLambda() {
    return lambda
        * channel.lastStep().singleLambdaFactor()
        * channel.noise.strength
        * channel.noise.strength
        * channel.noise.correlation.inflation(channel.lastStep().bandwidth, grid);
  }

  @Override
  public int[] margin() {
    double hmax = Math.max(values.get(SmoothingMethod.HMAX), AutoSteps.defaultHmax(grid));
    // In a thin stack, the windows make up in width for what they lack in depth.
    double thickness =
        IntStream.range(0, grid.dimensions())
            .mapToDouble(axis -> grid.length(axis) * grid.spacing(axis))
            .min()
            .orElse(1);
    double reach =
        hmax
            * (grid.dimensions() > 2
                ? VOLUME_MARGIN * Math.sqrt(Math.max(1, 2 * hmax / thickness))
                : grid.dimensions() == 2 ? PLANE_MARGIN : SIGNAL_MARGIN);
    return grid.perAxis(
        axis ->
            Math.max(
                Math.max(channel.defects.reach(axis), channel.faint.reach(axis)),
                Math.max(LEAST_MARGIN, (int) Math.ceil(reach / grid.spacing(axis)))));
  }

  @Override
  public boolean blendsSteps() {
    return true;
  }
}
