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
  static final double SINGLE_LAMBDA_FACTOR = 4;

  /** Factor on λ for patches in a far step, which cannot take back what it lets across an edge. */
  private static final double FAR_PATCH_LAMBDA_FACTOR = 0.7;

  final int index;
  final boolean near;
  final double bandwidth;

  /** The bandwidth of the step before, or 0. */
  final double previousBandwidth;

  final Stencil stencil;
  final Patch patch;

  AutoStep(
      int index,
      boolean near,
      double bandwidth,
      double previousBandwidth,
      Stencil stencil,
      Patch patch) {
    this.index = index;
    this.near = near;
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
    return patch.size() > 1 ? FAR_PATCH_LAMBDA_FACTOR * patch.size() : SINGLE_LAMBDA_FACTOR;
  }
}
