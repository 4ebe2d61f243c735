package psdenoise.method.auto;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Exposure;
import psdenoise.Images;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.filter.TentWindow;
import psdenoise.engine.kernel.Stencil;
import psdenoise.method.AssumedNoise;
import psdenoise.method.Bandwidths;
import psdenoise.method.FieldName;
import psdenoise.method.Stage;
import psdenoise.method.StageBench;

/** Each stage of the automatic method alone. */
class StagesTest {
  private static final Img<FloatType> TRUTH = Images.filled(p -> p[0] < 64 ? 0 : 8, 128, 96);
  private static final Img<FloatType> NOISY = Exposure.gaussian(TRUTH, 1, 1).noisy();
  private static final AssumedNoise WHITE = new AssumedNoise(Correlation.none(2), 1, false);

  private final StageBench bench = new StageBench(NOISY);
  private final Grid grid = bench.grid();
  private final List<AutoStep> steps = AutoSteps.upTo(20, Optional.empty(), grid, false);

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void thePerturbationIsATenthOfTheAssumedNoise(double strength) {
    Img<FloatType> perturbed =
        bench.run(
            new PerturbSamples(grid, new AssumedNoise(Correlation.none(2), strength, false)),
            PerturbedPair.SAMPLES.perturbed);
    assertEquals(
        0.1 * strength, Math.sqrt(Images.meanSquaredError(perturbed, NOISY)), 0.003 * strength);
  }

  @Test
  void aStepAveragesUpToAnEdgeAndNotAcrossIt() {
    AutoStep step = new AutoStep(4, 0, 5, 3, new Stencil(5, grid), steps.get(4).patch);
    bench
        .with(NOISY, PerturbedPair.SAMPLES.perturbed)
        .with(TRUTH, PerturbedPair.CANDIDATE.both())
        .with(30, PerturbedPair.CANDIDATE_SUM.both());
    Stage stage = new AverageNeighbours(step, grid, WHITE, 2, PerturbedPair.BOTH_SIDES);
    Img<FloatType> sums = bench.run(stage, PerturbedPair.CANDIDATE_SUM.data);
    assertEquals(Bandwidths.weightSum(step.bandwidth, grid), sums.getAt(20, 40).get(), 1e-3);
    // Beside the edge, only the patches in the same column look alike.
    assertEquals(4 * step.bandwidth / 3, sums.getAt(63, 40).get(), 0.1);
    assertEquals(
        0, Images.meanSquaredError(bench.run(stage, PerturbedPair.CANDIDATE.data), TRUTH), 0.03);
  }

  @Test
  void theShareIsTheOneWithTheLeastError() {
    Img<FloatType> perturbed = Exposure.gaussian(NOISY, PerturbedPair.PERTURBATION, 2).noisy();
    bench
        .with(perturbed, PerturbedPair.SAMPLES.perturbed, PerturbedPair.ESTIMATE.perturbed)
        .with(NOISY, PerturbedPair.ESTIMATE.data);
    Stage stage = ChooseShare.ofStep(steps.get(1), grid, WHITE);
    // Against data of variance 1, a proposal with the bias b deserves the share 1 / (1 + b²).
    for (double bias : new double[] {0, 1, 3}) {
      bench.with(Images.map(TRUTH, value -> value + bias), PerturbedPair.CANDIDATE.both());
      assertEquals(1 / (1 + bias * bias), Images.mean(bench.run(stage, ChooseShare.SHARE)), 0.05);
    }
  }

  @Test
  void halfAStepMovesEstimateWeightSumAndBandwidth() {
    AutoStep step = steps.get(2);
    bench
        .with(2, PerturbedPair.ESTIMATE.both())
        .with(4, PerturbedPair.CANDIDATE.both())
        .with(4, FieldName.WEIGHT_SUM)
        .with(12, PerturbedPair.CANDIDATE_SUM.data)
        .with(1, AcceptStep.REACHED)
        .with(0.5, ChooseShare.SHARE);
    Stage stage = new AcceptStep(step, grid, PerturbedPair.BOTH_SIDES);
    assertEquals(3, Images.mean(bench.run(stage, FieldName.ESTIMATE)));
    assertEquals(8, Images.mean(bench.run(stage, FieldName.WEIGHT_SUM)), 1e-6);
    assertEquals((1 + step.bandwidth) / 2, Images.mean(bench.run(stage, AcceptStep.REACHED)), 1e-6);
  }

  @Test
  void theWienerFilterPassesOnlyWhatThePilotHas() {
    bench.with(NOISY, PerturbedPair.SAMPLES.perturbed);
    Stage stage = new WienerFilter(grid, false, WHITE, PerturbedPair.BOTH_SIDES);
    bench.with(5, PerturbedPair.ESTIMATE.both());
    assertArrayEquals(
        Images.flat(Images.map(TRUTH, any -> 5)),
        Images.flat(bench.run(stage, PerturbedPair.CANDIDATE.data)),
        1e-4f);
    // With a wave twice too high in the pilot, the data's own height comes through.
    Img<FloatType> wave = Images.filled(p -> 20 * Math.sin(Math.PI * p[0] / 4), 128, 96);
    Img<FloatType> filtered =
        new StageBench(wave)
            .with(wave, PerturbedPair.SAMPLES.perturbed)
            .with(Images.map(wave, value -> 2 * value), PerturbedPair.ESTIMATE.both())
            .run(stage, PerturbedPair.CANDIDATE.data);
    assertEquals(20, filtered.getAt(66, 40).get(), 0.1);
  }

  @Test
  void thePilotKeepsItsShare() {
    bench
        .with(10, FieldName.ESTIMATE)
        .with(2, PerturbedPair.CANDIDATE.data)
        .with(0.25, ChooseShare.SHARE);
    assertEquals(4, Images.mean(bench.run(new AcceptFiltered(), FieldName.ESTIMATE)));
  }

  @Test
  void lostLightIsGivenBack() {
    bench
        .with(Images.map(TRUTH, value -> value - 0.2), FieldName.ESTIMATE)
        .with(4, FieldName.WEIGHT_SUM);
    Stage stage = new IntensityBalance(TentWindow.averaging(2000, grid), WHITE);
    assertEquals(Images.mean(NOISY), Images.mean(bench.run(stage, FieldName.ESTIMATE)), 0.005);
  }
}
