package psdenoise.method.auto;

import psdenoise.engine.kernel.Patch;
import psdenoise.engine.kernel.Stencil;

/**
 * The neighbourhood of one step of the automatic method.
 *
 * <p>Near steps compare patches and average the observations. Far steps compare single estimates,
 * which by then are precise, and average the estimates on a sparse stencil, so that their cost does
 * not grow with the bandwidth.
 */
final class AutoStep {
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
}
