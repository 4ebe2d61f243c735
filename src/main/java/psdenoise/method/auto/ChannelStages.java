package psdenoise.method.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.TentWindow;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.RemovedInSigmas;
import psdenoise.method.RunPlan;
import psdenoise.method.SettingValues;
import psdenoise.method.SmoothingMethod;
import psdenoise.method.Stage;
import psdenoise.method.joint.JointFilter;
import psdenoise.method.series.SeriesStages;
import psdenoise.noise.Findings;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseModels;
import psdenoise.optics.PointSpread;

/**
 * The stages of the automatic method for one channel, in their order. They come in two parts,
 * between which several channels can be filtered together.
 */
final class ChannelStages {
  final AssumedNoise noise;
  final Defects defects;
  final CheckResult check;
  final FaintStructure faint;
  final List<AutoStep> steps;

  /** The stages across frames; empty unless the volumes are frames that draw on each other. */
  final Optional<SeriesStages> series;

  private final Grid grid;
  private final Findings findings;
  private final double lambda;
  private final boolean wiener;

  /** Whether a volume or a mean over frames is smoothed, which needs less work than one plane. */
  private final boolean stack;

  /** The noise of the values that are smoothed in space; uneven for a mean over frames. */
  private final AssumedNoise smoothedNoise;

  /** Renames the fields of a spatial stage, so that in a series it smooths the mean over frames. */
  private final UnaryOperator<FieldName> inSpace;

  ChannelStages(RunPlan plan, NoiseModel model) {
    SettingValues values = plan.values();
    grid = plan.mapping().grid();
    findings = NoiseModels.findings(model);
    lambda = plan.lambda();
    wiener = values.get(AutoMethod.WIENER);
    PointSpread point = PointSpread.of(values.get(AutoMethod.PSF), plan.mapping());
    defects = new Defects(plan.mapping(), values, findings, point);
    noise =
        new AssumedNoise(
            defects.withKeptStripes(NoiseModels.correlation(model)),
            values.get(AutoMethod.STRENGTH),
            findings.isUneven());
    series =
        plan.mapping().seriesAxis().isPresent() && plan.interleaving().joinsPlanes()
            ? Optional.of(new SeriesStages(grid, noise, findings.series(), plan.interleaving()))
            : Optional.empty();
    stack = series.isPresent() || grid.dimensions() > 2;
    steps =
        AutoSteps.upTo(
            values.get(SmoothingMethod.HMAX), values.find(SmoothingMethod.PATCH), grid, stack);
    check = new CheckResult(grid, noise, noise.strength >= 1 && !lastStep().near);
    smoothedNoise =
        series.isPresent() ? new AssumedNoise(noise.correlation, noise.strength, true) : noise;
    inSpace = series.isPresent() ? SeriesStages::inSpace : UnaryOperator.identity();
    faint = new FaintStructure(plan, stack, point, findings, noise.correlation);
  }

  /** The stages up to and including the Wiener pass. Reruns for the standard error have a seed. */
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
    // A rerun takes the shares of the real run, and so needs no perturbed side.
    boolean chooses = !seed.isPresent();
    List<PerturbedPair.Side> sides = chooses ? PerturbedPair.BOTH_SIDES : PerturbedPair.DATA_ALONE;
    if (chooses) {
      stages.add(new PerturbSamples(grid, smoothedNoise).on(inSpace));
    }
    steps.forEach(step -> stages.add(takeStep(step, sides).completingStep(step.index)));
    if (wiener) {
      stages.add(new WienerFilter(grid, stack, smoothedNoise, sides).on(inSpace));
      if (chooses) {
        stages.add(
            ChooseShare.ofPilot(
                    ChooseShare.windowFor(steps.get(0), grid, smoothedNoise), smoothedNoise)
                .on(inSpace));
      }
      stages.add(new AcceptFiltered());
    }
    return Stage.inTurn(stages);
  }

  /** The fields that a rerun takes from the real run. */
  FieldName[] keptForReruns() {
    return Stream.of(
            Stream.of(ChooseShare.SHARE),
            steps.stream().map(ChannelStages::shareOf),
            Arrays.stream(SeriesStages.keptForReruns()))
        .flatMap(names -> names)
        .toArray(FieldName[]::new);
  }

  JointFilter.Input forJointFilter() {
    return new JointFilter.Input(smoothedNoise, inSpace);
  }

  /** The stages after the Wiener pass. Reruns pass false, to skip the checks of the result. */
  Stage finishing(boolean checked) {
    List<Stage> stages = new ArrayList<>();
    faint.giveBack.ifPresent(back -> stages.add(back.features(smoothedNoise).on(inSpace)));
    if (wiener && series.isPresent()) {
      // The mean over the frames shows what stays in place, and the frame alone what is brief.
      faint.giveBack.ifPresent(back -> stages.add(back.briefSpots(noise)));
      stages.add(series.get().keepChanges());
    }
    if (wiener || faint.keepProportions.isPresent()) {
      defects.hotPixels.ifPresent(unused -> stages.add(SetOutliersAside.RETURN_LIGHT));
    }
    if (wiener) {
      stages.add(
          new IntensityBalance(
              TentWindow.averaging(ChooseShare.samplesFor(lastStep(), grid), grid), noise));
    }
    // The noise model is judged on the smoothest result, and lost structure on the final one.
    Stage removed = new RemovedInSigmas(noise.uneven);
    if (checked) {
      stages.addAll(Arrays.asList(removed, check));
    }
    faint.keepProportions.ifPresent(stages::add);
    if (checked) {
      faint.keepProportions.ifPresent(unused -> stages.add(removed));
      stages.add(faint.check);
    }
    defects.hotPixels.ifPresent(stages::add);
    stages.add(AcceptStep.MAP_BANDWIDTH);
    return Stage.inTurn(stages);
  }

  AutoStep lastStep() {
    return steps.get(steps.size() - 1);
  }

  private static FieldName shareOf(AutoStep step) {
    return ChooseShare.SHARE.variant("step " + step.index + "'s");
  }

  private Stage takeStep(AutoStep step, List<PerturbedPair.Side> sides) {
    List<Stage> stages = new ArrayList<>();
    stages.add(new AverageNeighbours(step, grid, smoothedNoise, lambda, sides).on(inSpace));
    if (!step.isFirst() && sides.contains(PerturbedPair.Side.PERTURBED)) {
      stages.add(ChooseShare.ofStep(step, grid, smoothedNoise).on(inSpace));
    }
    stages.add(new AcceptStep(step, grid, sides).on(inSpace));
    series.ifPresent(frames -> stages.add(frames.countFrames()));
    return Stage.inTurn(stages).on(name -> name.equals(ChooseShare.SHARE) ? shareOf(step) : name);
  }
}
