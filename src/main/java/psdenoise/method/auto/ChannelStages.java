package psdenoise.method.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import psdenoise.engine.block.Grid;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.RunPlan;
import psdenoise.method.SettingValues;
import psdenoise.method.SmoothingMethod;
import psdenoise.method.Stage;
import psdenoise.method.joint.JointFilter;
import psdenoise.method.series.SeriesStages;
import psdenoise.noise.Findings;
import psdenoise.noise.NoiseModel;

/**
 * The stages of the automatic method for one channel, in their order. They come in two parts,
 * between which several channels can be filtered together.
 */
final class ChannelStages {
  final AssumedNoise noise;
  final Defects defects;
  final CheckResult check;
  final List<AutoStep> steps;

  /** Empty unless the volumes are the frames of a series. */
  final Optional<SeriesStages> series;

  private final Grid grid;
  private final Findings findings;
  private final double lambda;
  private final boolean wiener;

  /** The noise of what is smoothed in space. That of a mean over frames differs between places. */
  private final AssumedNoise smoothedNoise;

  private final UnaryOperator<FieldName> inSpace;

  ChannelStages(RunPlan plan, NoiseModel model) {
    SettingValues values = plan.values();
    grid = plan.mapping().grid();
    findings = model.findings();
    lambda = plan.lambda();
    wiener = values.get(AutoMethod.WIENER);
    defects = new Defects(plan.mapping(), values, findings);
    noise =
        new AssumedNoise(
            defects.withKeptStripes(model.engineCorrelation()),
            values.get(AutoMethod.STRENGTH),
            findings.isUneven());
    steps =
        AutoSteps.upTo(values.get(SmoothingMethod.HMAX), values.find(SmoothingMethod.PATCH), grid);
    check = new CheckResult(grid, noise, noise.strength >= 1 && !lastStep().near);
    series =
        plan.mapping().seriesAxis().isPresent()
            ? Optional.of(new SeriesStages(grid, noise, findings.series()))
            : Optional.empty();
    smoothedNoise =
        series.isPresent() ? new AssumedNoise(noise.correlation, noise.strength, true) : noise;
    inSpace = series.isPresent() ? SeriesStages::inSpace : UnaryOperator.identity();
  }

  /** Up to the Wiener pass. A rerun of the standard error has a {@code seed}. */
  Stage smoothing(OptionalInt seed) {
    List<Stage> stages = new ArrayList<>();
    if (noise.uneven) {
      stages.add(new MapNoise(grid, findings.planeAxes(), findings.grain(), noise.correlation));
    }
    Stage corrections = Stage.inTurn(defects.stagesBefore(noise));
    stages.add(corrections);
    series.ifPresent(
        frames ->
            stages.add(
                seed.isPresent()
                    ? frames.simulateMean(seed.getAsInt())
                    : frames.averageFrames(corrections)));
    stages.add(new PerturbSamples(grid, smoothedNoise).on(inSpace));
    steps.forEach(step -> stages.add(takeStep(step).completingStep(step.index)));
    if (wiener) {
      stages.add(new WienerFilter(grid, smoothedNoise).on(inSpace));
      stages.add(
          ChooseShare.ofPilot(ChooseShare.windowFor(steps.get(0), grid), smoothedNoise)
              .on(inSpace));
      stages.add(new AcceptFiltered());
    }
    return Stage.inTurn(stages);
  }

  JointFilter.Input forJointFilter() {
    return new JointFilter.Input(smoothedNoise, inSpace);
  }

  /** All that follows. A rerun need not be {@code checked}. */
  Stage finishing(boolean checked) {
    List<Stage> stages = new ArrayList<>();
    if (wiener) {
      series.ifPresent(frames -> stages.add(frames.keepChanges()));
      defects.stageAfter().ifPresent(unused -> stages.add(SetOutliersAside.RETURN_LIGHT));
      stages.add(new IntensityBalance(ChooseShare.windowFor(lastStep(), grid), noise));
    }
    if (checked) {
      stages.add(check);
    }
    defects.stageAfter().ifPresent(stages::add);
    return Stage.inTurn(stages);
  }

  AutoStep lastStep() {
    return steps.get(steps.size() - 1);
  }

  private Stage takeStep(AutoStep step) {
    List<Stage> stages = new ArrayList<>();
    stages.add(new AverageNeighbours(step, grid, smoothedNoise, lambda).on(inSpace));
    if (!step.isFirst()) {
      stages.add(ChooseShare.ofStep(step, grid, smoothedNoise).on(inSpace));
    }
    stages.add(new AcceptStep(step, grid).on(inSpace));
    series.ifPresent(frames -> stages.add(frames.countFrames()));
    return Stage.inTurn(stages);
  }
}
