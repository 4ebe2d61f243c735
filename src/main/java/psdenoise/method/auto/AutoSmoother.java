package psdenoise.method.auto;

import java.util.ArrayList;
import java.util.List;
import psdenoise.engine.block.Grid;
import psdenoise.method.Bandwidths;
import psdenoise.method.SettingValues;
import psdenoise.method.Smoother;
import psdenoise.method.SmoothingMethod;
import psdenoise.method.Stage;
import psdenoise.method.StandardError;

/**
 * Propagation-Separation with a patch-wise penalty, in which each sample takes only as much of each
 * step as lowers its estimated error; then, optionally, a Wiener pass.
 */
final class AutoSmoother implements Smoother {
  private final Grid grid;
  private final SettingValues values;
  private final double lambda;
  private final AssumedNoise noise;
  private final List<AutoStep> steps;

  AutoSmoother(Grid grid, SettingValues values, double lambda, AssumedNoise noise) {
    this.grid = grid;
    this.values = values;
    this.lambda = lambda;
    this.noise = noise;
    steps =
        AutoSteps.upTo(values.get(SmoothingMethod.HMAX), values.find(SmoothingMethod.PATCH), grid);
  }

  @Override
  public List<Stage> stages() {
    List<Stage> stages = new ArrayList<>();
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
      stages.add(new IntensityBalance(ChooseShare.windowFor(lastStep(), grid), noise));
    }
    return stages;
  }

  /** The estimate is smooth enough to stand in for the truth, so all samples are drawn anew. */
  @Override
  public Stage standardError() {
    return new StandardError(stages(), noise.correlation, 1);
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
