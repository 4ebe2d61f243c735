package psdenoise.method.classic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Correlation;
import psdenoise.method.Bandwidths;
import psdenoise.method.Redrawing;
import psdenoise.method.Smoother;
import psdenoise.method.Stage;
import psdenoise.method.StandardError;

/** Algorithm 1 of Becker's paper: one {@link ClassicStep} for each bandwidth up to hmax. */
final class ClassicSmoother implements Smoother {
  private static final int RUNS = 16;

  /**
   * The share of the samples that is drawn anew for the standard error. Data drawn wholly around
   * the blocky estimate would be easier to smooth than the real ones.
   */
  private static final double REDRAWN = 0.1;

  /** The margin of a region, in multiples of hmax. */
  private static final double MARGIN_BANDWIDTHS = 2.5;

  private final Grid grid;
  private final double hmax;
  private final ClassicStep.Rules rules;
  private final List<String> processing;
  private final double[] bandwidths;
  private final List<Stage> stages = new ArrayList<>();

  ClassicSmoother(Grid grid, double hmax, ClassicStep.Rules rules, List<String> processing) {
    this.processing = processing;
    this.grid = grid;
    this.hmax = hmax;
    this.rules = rules;
    bandwidths = Bandwidths.upTo(hmax, grid);
    for (int step = 0; step < bandwidths.length; step++) {
      stages.add(new ClassicStep(rules, step, bandwidths[step], grid));
    }
  }

  @Override
  public List<Stage> stages() {
    return Collections.unmodifiableList(stages);
  }

  @Override
  public Stage standardError() {
    return new StandardError(
        RUNS,
        run -> Stage.inTurn(stages),
        Collections.singletonList(
            new Redrawing(Correlation.none(grid.dimensions()), false, REDRAWN)));
  }

  @Override
  public List<String> processing() {
    return processing;
  }

  @Override
  public double[] bandwidths() {
    return bandwidths.clone();
  }

  @Override
  public double pairLambda() {
    return rules.lambda;
  }

  @Override
  public int[] margin() {
    return grid.perAxis(
        axis ->
            (int) Math.ceil(MARGIN_BANDWIDTHS * hmax / grid.spacing(axis))
                + 2 * rules.patch.radius(axis));
  }

  @Override
  public boolean blendsSteps() {
    return rules.memory.isPresent();
  }
}
