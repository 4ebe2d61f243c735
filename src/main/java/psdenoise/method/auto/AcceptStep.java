package psdenoise.method.auto;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Binning;
import psdenoise.method.Bandwidths;
import psdenoise.method.FieldName;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/** Moves each sample's estimate, weight sum and bandwidth towards a step's, by its share. */
final class AcceptStep implements Stage {
  /** The bandwidth reached so far. It follows from the shares alone, so it too lies on bins. */
  static final FieldName REACHED = FieldName.onBins("bandwidth reached");

  /** Interpolates the bandwidth map. It runs last, when the steps' fields have been freed. */
  static final Stage MAP_BANDWIDTH =
      Stage.of(
          Pass.pointwise(AcceptStep::mapBandwidth)
              .reads(REACHED)
              .fills(FieldName.BANDWIDTH)
              .ifWanted());

  /** Σw² / Σw of the location kernel: a weight sum N is worth N / 0.7 independent samples. */
  private static final float MEAN_WEIGHT = 0.7f;

  private final AutoStep step;
  private final List<PerturbedPair.Side> sides;

  /** Largest factor by which a far step raises a weight sum: its gain in a flat region. */
  private final float mostGain;

  AcceptStep(AutoStep step, Grid grid, List<PerturbedPair.Side> sides) {
    this.sides = sides;
    this.step = step;
    mostGain =
        step.near
            ? 0
            : (float)
                (Bandwidths.varianceReduction(step.bandwidth, grid)
                    / Bandwidths.varianceReduction(step.previousBandwidth, grid));
  }

  @Override
  public List<Pass> passes() {
    return step.isFirst()
        ? Arrays.asList(
            Pass.onBins(
                    new int[0], work -> Arrays.fill(work.write(REACHED), (float) step.bandwidth))
                .fills(REACHED),
            proposed(this::takeWhole)
                .fills(PerturbedPair.ESTIMATE.on(sides))
                .fills(FieldName.WEIGHT_SUM))
        : Arrays.asList(
            Pass.onBins(new int[0], this::widen).reads(ChooseShare.SHARE).updates(REACHED),
            proposed(this::accept)
                .reads(ChooseShare.SHARE)
                .updates(PerturbedPair.ESTIMATE.on(sides))
                .updates(FieldName.WEIGHT_SUM));
  }

  private Pass proposed(Consumer<Workspace> task) {
    return Pass.pointwise(task)
        .reads(PerturbedPair.CANDIDATE.on(sides))
        .reads(PerturbedPair.CANDIDATE_SUM.data);
  }

  private void takeWhole(Workspace work) {
    sides.forEach(
        side -> work.copy(PerturbedPair.CANDIDATE.on(side), PerturbedPair.ESTIMATE.on(side)));
    work.copy(PerturbedPair.CANDIDATE_SUM.data, FieldName.WEIGHT_SUM);
  }

  private void widen(Workspace work) {
    float[] share = work.read(ChooseShare.SHARE);
    float[] reached = work.write(REACHED);
    for (int bin = 0; bin < work.block().grid().size(); bin++) {
      double proposed =
          step.near ? step.bandwidth : reached[bin] * step.bandwidth / step.previousBandwidth;
      reached[bin] += share[bin] * (float) (proposed - reached[bin]);
    }
  }

  private void accept(Workspace work) {
    float[][] estimates =
        Stream.of(PerturbedPair.ESTIMATE.on(sides)).map(work::write).toArray(float[][]::new);
    float[][] candidates =
        Stream.of(PerturbedPair.CANDIDATE.on(sides)).map(work::read).toArray(float[][]::new);
    float[] weightSum = work.write(FieldName.WEIGHT_SUM);
    float[] candidateSum = work.read(PerturbedPair.CANDIDATE_SUM.data);
    float[] shares = work.read(ChooseShare.SHARE);
    work.trace()
        .ifPresent(
            trace -> trace.setShares(atSamples(work.block(), shares, new float[weightSum.length])));
    new Binning(work.block())
        .interpolate(
            shares,
            (row, share) -> {
              for (int side = 0; side < estimates.length; side++) {
                row.blend(estimates[side], candidates[side], share, estimates[side]);
              }
              float[] sums = row.copy(weightSum);
              float[] proposed = row.copy(candidateSum);
              if (!step.near) {
                toSumsOfSamples(proposed, sums, mostGain, row.length());
              }
              blendSums(sums, proposed, share, row.length());
              row.store(sums, weightSum);
            });
  }

  /** Converts a far step's weight sums, which count estimates, into sums that count samples. */
  private static void toSumsOfSamples(
      float[] proposed, float[] present, float mostGain, int length) {
    for (int x = 0; x < length; x++) {
      proposed[x] = present[x] * Math.min(mostGain, 1 + (proposed[x] - 1) * (1 / MEAN_WEIGHT));
    }
  }

  /**
   * Blends weight sums so that 1 / N is the variance of the blend of two nested means. A missing
   * sample keeps its 0.
   */
  private static void blendSums(float[] sums, float[] proposed, float[] share, int length) {
    for (int x = 0; x < length; x++) {
      float kept = (1 - share[x]) * (1 - share[x]);
      sums[x] =
          sums[x] * proposed[x] / (sums[x] + kept * (proposed[x] - sums[x]) + Float.MIN_NORMAL);
    }
  }

  private static void mapBandwidth(Workspace work) {
    atSamples(work.block(), work.read(REACHED), work.write(FieldName.BANDWIDTH));
  }

  private static float[] atSamples(Block block, float[] binned, float[] samples) {
    new Binning(block).interpolate(binned, (row, values) -> row.store(values, samples));
    return samples;
  }
}
