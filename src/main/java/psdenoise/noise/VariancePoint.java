package psdenoise.noise;

import java.io.Serializable;

/** The noise variance measured at one intensity. */
final class VariancePoint implements Serializable {
  private static final long serialVersionUID = 1L;

  final double mean;
  final double variance;

  /** The squared relative standard error of the variance. */
  final double uncertainty;

  /** The share of samples that have the image's lowest value. */
  final double clipped;

  final int cells;

  /** Whether its cells' power has levelled off with the degree, as noise does and structure not. */
  final boolean level;

  VariancePoint(
      double mean, double variance, double uncertainty, double clipped, int cells, boolean level) {
    this.level = level;
    this.mean = mean;
    this.variance = variance;
    this.uncertainty = uncertainty;
    this.clipped = clipped;
    this.cells = cells;
  }

  VariancePoint inImageUnits(CellSample sample) {
    return new VariancePoint(
        sample.centre + sample.scale * mean,
        sample.scale * sample.scale * variance,
        uncertainty,
        clipped,
        cells,
        level);
  }
}
