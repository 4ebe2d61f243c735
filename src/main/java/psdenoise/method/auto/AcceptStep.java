package psdenoise.method.auto;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import psdenoise.engine.block.Grid;
import psdenoise.method.Bandwidths;
import psdenoise.method.FieldName;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/**
 * Moves the estimate, its weight sum and its bandwidth towards a step's, by each sample's share.
 */
final class AcceptStep implements Stage {
  /** Σw² / Σw of the location kernel: a weight sum N is worth N / 0.7 independent samples. */
  private static final double MEAN_WEIGHT = 0.7;

  private final AutoStep step;

  /** A far step cannot raise a weight sum by more than it would on flat ground. */
  private final double mostGain;

  AcceptStep(AutoStep step, Grid grid) {
    this.step = step;
    mostGain =
        step.near
            ? 0
            : Bandwidths.varianceReduction(step.bandwidth, grid)
                / Bandwidths.varianceReduction(step.previousBandwidth, grid);
  }

  @Override
  public List<Pass> passes() {
    FieldName[] results = {
      PerturbedPair.ESTIMATE.data,
      PerturbedPair.ESTIMATE.perturbed,
      FieldName.WEIGHT_SUM,
      FieldName.BANDWIDTH
    };
    Pass pass =
        Pass.pointwise(this::accept)
            .reads(FieldName.PRESENCE, PerturbedPair.CANDIDATE_SUM.data)
            .reads(PerturbedPair.CANDIDATE.both())
            .work(3 * Pass.LOOP_WORK);
    return Collections.singletonList(
        step.isFirst()
            ? pass.creates(results).creates(ChooseShare.SHARE)
            : pass.updates(results).reads(ChooseShare.SHARE));
  }

  private void accept(Workspace work) {
    if (step.isFirst()) {
      Arrays.fill(work.write(ChooseShare.SHARE), 1);
    }
    float[] share = work.read(ChooseShare.SHARE);
    work.trace().ifPresent(trace -> trace.setShares(share));
    for (PerturbedPair.Side side : PerturbedPair.Side.values()) {
      float[] estimate = work.write(PerturbedPair.ESTIMATE.on(side));
      float[] candidate = work.read(PerturbedPair.CANDIDATE.on(side));
      work.block()
          .forRanges(
              (from, to) -> {
                for (int i = from; i < to; i++) {
                  estimate[i] += share[i] * (candidate[i] - estimate[i]);
                }
              });
    }
    updateMaps(work, share);
  }

  private void updateMaps(Workspace work, float[] share) {
    float[] presence = work.read(FieldName.PRESENCE);
    float[] fresh = work.read(PerturbedPair.CANDIDATE_SUM.data);
    float[] weightSum = work.write(FieldName.WEIGHT_SUM);
    float[] reached = work.write(FieldName.BANDWIDTH);
    float h = (float) step.bandwidth;
    float before = (float) step.previousBandwidth;
    boolean near = step.near;
    boolean first = step.isFirst();
    work.block()
        .forRanges(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                if (presence[i] != 0) {
                  double proposed =
                      near
                          ? fresh[i]
                          : weightSum[i] * Math.min(mostGain, 1 + (fresh[i] - 1) / MEAN_WEIGHT);
                  double kept = (1 - share[i]) * (1 - share[i]);
                  // 1 / N is a variance, and this is the variance of a blend of two nested means.
                  weightSum[i] =
                      (float)
                          (first ? proposed : 1 / ((1 - kept) / proposed + kept / weightSum[i]));
                  reached[i] += share[i] * ((near ? h : reached[i] * h / before) - reached[i]);
                }
              }
            });
  }
}
