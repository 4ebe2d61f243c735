package psdenoise.method.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import psdenoise.engine.block.Grid;
import psdenoise.method.AssumedNoise;
import psdenoise.method.Bandwidths;
import psdenoise.method.RunPlan;
import psdenoise.method.SettingValues;
import psdenoise.method.Smoother;
import psdenoise.method.SmoothingMethod;
import psdenoise.method.Stage;
import psdenoise.method.StandardError;
import psdenoise.method.Tallies;
import psdenoise.noise.NoiseModel;

/**
 * Propagation-Separation with a patch-wise penalty, in which each sample takes only as much of each
 * step as lowers its estimated error; then, optionally, a Wiener pass.
 */
final class AutoSmoother implements Smoother {
  private final Grid grid;
  private final SettingValues values;
  private final double lambda;
  private final AssumedNoise noise;
  private final NoiseModel model;
  private final Defects defects;
  private final CheckResult check;
  private final List<AutoStep> steps;

  AutoSmoother(RunPlan plan) {
    grid = plan.mapping().grid();
    values = plan.values();
    lambda = plan.lambda();
    model = plan.noise().orElseThrow(IllegalStateException::new);
    defects = new Defects(plan.mapping(), values, model.findings());
    noise =
        new AssumedNoise(
            defects.withKeptStripes(model.engineCorrelation()),
            values.get(AutoMethod.STRENGTH),
            model.findings().isUneven());

    steps =
        AutoSteps.upTo(values.get(SmoothingMethod.HMAX), values.find(SmoothingMethod.PATCH), grid);
    check = new CheckResult(grid, noise, noise.strength >= 1 && !lastStep().near);
  }

  @Override
  public List<Stage> stages() {
    List<Stage> stages = smoothing();
    stages.add(check);
    defects.stageAfter().ifPresent(stages::add);
    return stages;
  }

  private List<Stage> smoothing() {
    List<Stage> stages = new ArrayList<>();
    if (noise.uneven) {
      stages.add(
          new MapNoise(
              grid, model.findings().planeAxes(), model.findings().grain(), noise.correlation));
    }
    stages.addAll(defects.stagesBefore(noise));
    stages.add(new PerturbSamples(grid, noise));
    for (AutoStep step : steps) {
      stages.add(new AverageNeighbours(step, grid, noise, lambda));
      if (!step.isFirst()) {
        stages.add(ChooseShare.ofStep(step, grid, noise));
      }
      stages.add(new AcceptStep(step, grid));
    }
    if (values.get(AutoMethod.WIENER)) {
      stages.add(new WienerFilter(grid, noise));
      stages.add(ChooseShare.ofPilot(ChooseShare.windowFor(steps.get(0), grid), noise));
      stages.add(new AcceptFiltered());
      defects.stageAfter().ifPresent(unused -> stages.add(SetOutliersAside.RETURN_LIGHT));
      stages.add(new IntensityBalance(ChooseShare.windowFor(lastStep(), grid), noise));
    }
    return stages;
  }

  @Override
  public boolean mapsNoise() {
    return noise.uneven;
  }

  @Override
  public List<String> notes(Tallies tallies) {
    List<String> notes = new ArrayList<>(model.notes());
    notes.addAll(defects.notes(tallies));
    return notes;
  }

  @Override
  public List<String> warnings(Tallies tallies) {
    Optional<String> known = model.findings().warning();
    return (known.isPresent() ? known : check.warning(tallies))
        .map(Collections::singletonList)
        .orElse(Collections.emptyList());
  }

  /** The estimate is smooth enough to stand in for the truth, so all samples are drawn anew. */
  @Override
  public Stage standardError() {
    List<Stage> rerun = smoothing();
    defects.stageAfter().ifPresent(rerun::add);
    return new StandardError(rerun, noise.correlation, noise.uneven, 1);
  }

  @Override
  public double[] bandwidths() {
    return steps.stream().mapToDouble(step -> step.bandwidth).toArray();
  }

  @Override
  public double pairLambda() {
    return lambda
        * AverageNeighbours.FAR_LAMBDA_FACTOR
        * noise.strength
        * noise.strength
        * noise.correlation.inflation(lastStep().bandwidth, grid);
  }

  /** Far steps act only on flat ground, where what lies beyond a margin changes little. */
  @Override
  public double visibleReach() {
    return Math.min(
        values.get(SmoothingMethod.HMAX), 2 * Bandwidths.defaultHmax(grid.dimensions()));
  }

  @Override
  public boolean blendsSteps() {
    return true;
  }

  private AutoStep lastStep() {
    return steps.get(steps.size() - 1);
  }
}
