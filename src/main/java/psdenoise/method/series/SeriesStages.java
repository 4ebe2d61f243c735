package psdenoise.method.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import psdenoise.check.Numbers;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.SimulatedNoise;
import psdenoise.method.AssumedNoise;
import psdenoise.method.FieldName;
import psdenoise.method.LocalNoise;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Tallies;
import psdenoise.method.Workspace;
import psdenoise.noise.SeriesNoise;
import psdenoise.series.Interleaving;
import psdenoise.series.Neighbours;

/** The stages that a frame of a series goes through before and after it is smoothed in space. */
public final class SeriesStages {
  /** The weighted mean over the frames, in working units. */
  public static final FieldName MEAN = new FieldName("mean over the frames");

  /** The effective number of frames in that mean. */
  public static final FieldName FRAMES = new FieldName("frames in the mean");

  private static final FieldName MEAN_FACTOR = FieldName.NOISE_FACTOR.variant("mean's");
  private static final FieldName SUM_IN_SPACE = FieldName.WEIGHT_SUM.variant("spatial");
  private static final FieldName REAL_ESTIMATE = FieldName.ESTIMATE.variant("real");
  private static final String SAMPLES = "samples of the series";
  private static final String ALL_FRAMES = "frames in their means";

  /** First seed for the noise of other frames; above those of the standard error's own draws. */
  private static final int FIRST_SEED = 1 << 20;

  private final Grid grid;
  private final AssumedNoise noise;
  private final SeriesNoise series;

  /** The factor on the variance of a long mean. An afterglow hardly lasts for a whole period. */
  private final double inflation;

  /** {@code noise} is that of one frame. */
  public SeriesStages(
      Grid grid, AssumedNoise noise, SeriesNoise series, Interleaving interleaving) {
    this.grid = grid;
    this.noise = noise;
    this.series = series;
    inflation = interleaving.joinsAdjacentPlanes() ? series.inflation() : 1;
  }

  /** Renames a field so that a spatial stage works on the mean over frames and its uneven noise. */
  public static FieldName inSpace(FieldName field) {
    if (field.equals(FieldName.VALUES)) {
      return MEAN;
    }
    if (field.equals(FieldName.NOISE_FACTOR)) {
      return MEAN_FACTOR;
    }
    return field.equals(FieldName.WEIGHT_SUM) ? SUM_IN_SPACE : field;
  }

  /** The fields that {@link #simulateMean} takes from the real run. */
  public static FieldName[] keptForReruns() {
    return new FieldName[] {FRAMES, MEAN_FACTOR, REAL_ESTIMATE};
  }

  /** Makes the mean over frames, with the frame's {@code corrections} applied to all of them. */
  public Stage averageFrames(Stage corrections) {
    Pass begin = Pass.pointwise(SeriesStages::begin).reads(FieldName.VALUES).creates(MEAN, FRAMES);
    List<Stage> stages = new ArrayList<>();
    stages.add(Stage.of(begin));
    for (int group = 0; group < Neighbours.GROUPS; group++) {
      stages.add(new TakeInGroups(group, grid, noise, corrections));
    }
    Pass end = noise.usedBy(Pass.pointwise(this::findNoiseOfMean));
    stages.add(Stage.of(end.reads(FieldName.PRESENCE, FRAMES).creates(MEAN_FACTOR)));
    return Stage.inTurn(stages);
  }

  /** Makes the weight sum over space and time, after a step in space. */
  public Stage countFrames() {
    return Stage.of(
        Pass.pointwise(SeriesStages::multiplySums)
            .reads(SUM_IN_SPACE, FRAMES)
            .creates(FieldName.WEIGHT_SUM));
  }

  public Stage keepChanges() {
    return new KeepChanges(grid, noise);
  }

  /** Saves the estimate of the real run, before the reruns for the standard error. */
  public Stage keepEstimate() {
    return Stage.of(
        Pass.pointwise(work -> work.copy(FieldName.ESTIMATE, REAL_ESTIMATE))
            .reads(FieldName.ESTIMATE)
            .creates(REAL_ESTIMATE));
  }

  /** Simulates, for a rerun, the mean that the real weights would give on redrawn frames. */
  public Stage simulateMean(int seed) {
    SimulatedNoise simulated = new SimulatedNoise(noise.correlation);
    return Stage.of(
        noise
            .usedBy(
                Pass.within(
                    simulated.reach(), work -> simulate(work, simulated, FIRST_SEED + seed)))
            .reads(FieldName.VALUES, FieldName.PRESENCE, FRAMES, REAL_ESTIMATE)
            .creates(MEAN));
  }

  public Optional<String> note(Tallies tallies) {
    return tallies.get(SAMPLES) == 0
        ? Optional.empty()
        : Optional.of(
            "On average, each pixel drew on the light of "
                + Numbers.rounded(tallies.get(ALL_FRAMES) / tallies.get(SAMPLES), 2)
                + " frames or slices.");
  }

  private static void begin(Workspace work) {
    work.copy(FieldName.VALUES, MEAN);
    Arrays.fill(work.write(FRAMES), 1);
  }

  private void findNoiseOfMean(Workspace work) {
    LocalNoise local = noise.in(work);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] frames = work.read(FRAMES);
    float[] factors = work.write(MEAN_FACTOR);
    // A camera's pattern does not average out, unless the specimen drifts across it.
    double fixed = series.fixedShare() * Math.pow(work.neighbours().shareInPlace(), 2);
    work.block()
        .forRanges(
            (from, to) -> {
              double samples = 0;
              double sum = 0;
              for (int i = from; i < to; i++) {
                factors[i] = (float) (local.factor(i) * noiseLeft(frames[i], fixed));
                samples += presence[i];
                sum += presence[i] * frames[i];
              }
              work.tallies().add(SAMPLES, samples);
              work.tallies().add(ALL_FRAMES, sum);
            });
  }

  private double noiseLeft(float frames, double fixedShare) {
    return fixedShare + (1 - fixedShare) / (1 + (frames - 1) / inflation);
  }

  private static void multiplySums(Workspace work) {
    float[] inSpace = work.read(SUM_IN_SPACE);
    float[] frames = work.read(FRAMES);
    float[] sums = work.write(FieldName.WEIGHT_SUM);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                sums[i] = inSpace[i] * frames[i];
              }
            });
  }

  private void simulate(Workspace work, SimulatedNoise simulated, int seed) {
    LocalNoise local = new LocalNoise(work.units().law(), noise.uneven, work);
    float[] presence = work.read(FieldName.PRESENCE);
    float[] drawn = work.read(FieldName.VALUES);
    float[] frames = work.read(FRAMES);
    float[] truth = work.read(REAL_ESTIMATE);
    float[] mean = work.write(MEAN);
    simulated.fill(work.block(), seed, mean);
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                // The variance left in a mean is also its covariance with each of its frames.
                double own = noiseLeft(frames[i], series.fixedShare());
                double others =
                    Math.sqrt(Math.max(0, own * (1 - own)) * local.variance(i, truth[i]));
                mean[i] =
                    presence[i]
                        * (float) (truth[i] + own * (drawn[i] - truth[i]) + others * mean[i]);
              }
            });
  }
}
