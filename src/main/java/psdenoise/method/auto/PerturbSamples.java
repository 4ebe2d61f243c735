package psdenoise.method.auto;

import java.util.List;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.SimulatedNoise;
import psdenoise.engine.filter.TentWindow;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.LocalMeans;
import psdenoise.method.LocalNoise;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/** Makes the perturbed side of the samples, by adding a little noise of the kind that they have. */
final class PerturbSamples implements Stage {
  /** Width of the blur that gives the intensity at which the noise is simulated. */
  private static final double LOCAL_LEVEL_SIGMA = 1.5;

  /** The blurred values, until the last pass puts the perturbed samples in their place. */
  private static final FieldName LEVEL = PerturbedPair.SAMPLES.perturbed;

  private static final FieldName COVERAGE = new FieldName("blurred presence");

  private final Grid grid;
  private final AssumedNoise noise;
  private final SimulatedNoise simulated;

  PerturbSamples(Grid grid, AssumedNoise noise) {
    this.grid = grid;
    this.noise = noise;
    simulated = new SimulatedNoise(noise.correlation);
  }

  @Override
  public List<Pass> passes() {
    return new LocalMeans(new TentWindow(LOCAL_LEVEL_SIGMA, grid), LEVEL, COVERAGE)
        .between(
            Pass.pointwise(PerturbSamples::copy)
                .reads(FieldName.VALUES, FieldName.PRESENCE)
                .fills(LEVEL, COVERAGE),
            noise
                .usedBy(Pass.within(simulated.reach(), this::addNoise))
                .reads(FieldName.VALUES, FieldName.PRESENCE, COVERAGE)
                .updates(LEVEL)
                .scratch(1));
  }

  private static void copy(Workspace work) {
    work.copy(FieldName.VALUES, LEVEL);
    work.copy(FieldName.PRESENCE, COVERAGE);
  }

  private void addNoise(Workspace work) {
    LocalNoise local = noise.in(work);
    float[] unit = work.block().scratch();
    simulated.fill(work.block(), 0, unit);
    float[] values = work.read(FieldName.VALUES);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] coverage = work.read(COVERAGE);
    float[] level = work.write(LEVEL);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                float deviation = (float) Math.sqrt(local.variance(i, level[i] / coverage[i]));
                float perturbation = PerturbedPair.PERTURBATION * unit[i] * deviation;
                level[i] = presence[i] == 0 ? 0 : values[i] + perturbation;
              }
            });
  }
}
