package psdenoise.method.auto;

import psdenoise.engine.kernel.Patch;
import psdenoise.engine.kernel.Stencil;

/**
 * The neighbourhood of one step of the automatic method.
 *
 * <p>Near steps compare patches and average the observations. Far steps average the estimates on a
 * sparse stencil, so that their cost does not grow with the bandwidth. The first of them still
 * compares patches, and the others single estimates, which by then are precise.
 */
final class AutoStep {
  /** Factor on λ for single estimates, which vary more by chance than a patch's mean. */
  private static final double SINGLE_LAMBDA_FACTOR = 5.5;

  /** How that factor falls from step to step, as a wider step has more structure to lose. */
  private static final double SINGLE_DECAY = 0.85;

  /** Factor on λ for patches in a far step, which cannot take back what it lets across an edge. */
  private static final double FAR_PATCH_LAMBDA_FACTOR = 0.85;

  final int index;

  /** The number of far steps up to and including this one. */
  final int farSteps;

  final boolean near;
  final double bandwidth;

  /** The bandwidth of the step before, or 0. */
  final double previousBandwidth;

  final Stencil stencil;
  final Patch patch;

  AutoStep(
      int index,
      int farSteps,
      double bandwidth,
      double previousBandwidth,
      Stencil stencil,
      Patch patch) {
    this.index = index;
    this.farSteps = farSteps;
    near = farSteps == 0;
    this.bandwidth = bandwidth;
    this.previousBandwidth = previousBandwidth;
    this.stencil = stencil;
    this.patch = patch;
  }

  /** Whether this is the first step, which does not adapt and which every sample takes whole. */
  boolean isFirst() {
    return index == 0;
  }

  /** The factor on λ for the penalty, which is summed over the patch. */
  double lambdaFactor() {
    if (near) {
      return patch.size();
    }
    return patch.size() > 1 ? FAR_PATCH_LAMBDA_FACTOR * patch.size() : singleLambdaFactor();
  }

  /** The factor on λ if this step compares single estimates. */
  double singleLambdaFactor() {
    int earlierSingleSteps = Math.max(0, farSteps - 2);
    return SINGLE_LAMBDA_FACTOR * StrictMath.pow(SINGLE_DECAY, earlierSingleSteps);
  }
}
