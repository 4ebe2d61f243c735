package psdenoise.optics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;
import psdenoise.engine.filter.GaussianWindow;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.Presence;
import psdenoise.family.Family;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseModels;
import psdenoise.noise.sample.OutlierRule;
import psdenoise.noise.sample.Probe;
import psdenoise.noise.sample.Quantiles;

/** One box of an image, in which the significant peaks are found and their widths measured. */
final class PeakProbe {
  /** A peak of the blurred image. */
  static final class Peak {
    /** The band over its standard error. */
    final double significance;

    /** The variances, by axis, of the Gaussian that it resembles; for a line, those across it. */
    final double[] variances;

    Peak(double significance, double[] variances) {
      this.significance = significance;
      this.variances = variances;
    }
  }

  private static final double LEAST_SIGNIFICANCE = 5;

  /** Least significance without the brightest pixel, which rules out hot pixels. */
  private static final double LEAST_WITHOUT_CENTRE = 3;

  /** The local variance, relative to its median, that chance and fine structure explain. */
  private static final double USUAL_SCATTER = 1.5;

  /** Widest peak, relative to the trial width, whose background the wide blur can still tell. */
  static final double WIDEST = 3.2;

  private final Grid grid;
  private final NoiseModel noise;
  private final int[] plane;

  /** The values T(y) less the centre, signed so that peaks point up; 0 at missing samples. */
  private final float[] values;

  private final Presence presence;
  private final double centre;
  private final double direction;

  /** With {@code dark}, the peaks are those of the inverse image. */
  PeakProbe(Probe probe, AxisMapping mapping, NoiseModel noise, boolean dark) {
    this.noise = noise;
    grid = mapping.grid(probe.box);
    plane = NoiseModels.findings(noise).planeAxes();
    direction = (noise.gain() < 0) != dark ? -1 : 1;
    Family family = noise.family();
    centre =
        family.statistic(
            Arrays.stream(probe.values).filter(Double::isFinite).findFirst().orElse(1));
    float[] stored = new float[grid.size()];
    float[] exists = new float[grid.size()];
    boolean complete = true;
    for (int i = 0; i < stored.length; i++) {
      if (Double.isNaN(probe.values[i])) {
        complete = false;
      } else {
        stored[i] = (float) (direction * (family.statistic(probe.values[i]) - centre));
        exists[i] = 1;
      }
    }
    values = mapping.toEngineOrder(probe.box, stored);
    presence = new Presence(mapping.toEngineOrder(probe.box, exists), complete);
  }

  List<Peak> peaks(PointSpread trial) {
    BandFilter filter = BandFilter.toFind(trial);
    float[] narrow = localMean(values, filter.narrow);
    float[] wide = localMean(values, filter.wide);
    double unit = filter.deviation(NoiseModels.correlation(noise));
    IntToDoubleFunction loudness = i -> 1;
    if (NoiseModels.findings(noise).isUneven()) {
      loudness = loudness(narrow, wide, filter.wide);
      unit = Math.max(unit, typicalBand(narrow, wide) / Quantiles.NORMAL_MEDIAN_DEVIATION);
    }
    double centreWeight = filter.narrow.centre() - filter.wide.centre();
    List<Peak> peaks = new ArrayList<>();
    for (int i = 0; i < narrow.length; i++) {
      double band = narrow[i] - wide[i];
      double variance =
          unit
              * unit
              * loudness.applyAsDouble(i)
              * Math.max(variance(wide[i]), variance(wide[i] + BandFilter.SHARE_IN_LEVEL * band));
      if (band * Math.abs(band) > LEAST_SIGNIFICANCE * LEAST_SIGNIFICANCE * variance
          && isSummit(narrow, i, trial)
          && band - centreWeight * excess(i) > LEAST_WITHOUT_CENTRE * Math.sqrt(variance)
          && !hasHotPixel(i, wide[i])) {
        double significance = band / Math.sqrt(variance);
        double[] variances =
            new PeakShape(grid, plane, trial, narrow, i).variances(band, significance);
        if (variances[plane[0]] < (1 + WIDEST * WIDEST) * Math.pow(trial.sigma(plane[0]), 2)) {
          peaks.add(new Peak(significance, variances));
        }
      }
    }
    return peaks;
  }

  private double variance(double level) {
    return noise.variance(centre + direction * level);
  }

  /**
   * How many times more than usual the samples around each one scatter, and at least 1. The
   * noisiest corner would otherwise give peaks, all of them as narrow as a pixel.
   */
  private IntToDoubleFunction loudness(float[] narrow, float[] wide, GaussianWindow around) {
    float[] squares = new float[values.length];
    for (int i = 0; i < squares.length; i++) {
      double rough = values[i] - narrow[i];
      squares[i] = Double.isNaN(rough) ? 0 : (float) (rough * rough / variance(wide[i]));
    }
    float[] scatter = localMean(squares, around);
    double typical =
        Quantiles.median(IntStream.range(0, scatter.length).mapToDouble(i -> scatter[i]).toArray());
    double usual = USUAL_SCATTER * typical;
    return i -> scatter[i] > usual ? scatter[i] / usual : 1;
  }

  /** A blur of values that are 0 where a sample is missing; NaN there. */
  private float[] localMean(float[] values, GaussianWindow window) {
    float[] mean = new float[values.length];
    try (Workers alone = new Workers(1, () -> false)) {
      float[] coverage = new float[values.length];
      window.cover(grid, alone, presence, coverage);
      window.mean(grid, alone, values, coverage, mean);
    }
    for (int i = 0; !presence.complete && i < mean.length; i++) {
      mean[i] = presence.flags[i] == 0 ? Float.NaN : mean[i];
    }
    return mean;
  }

  /** The median size of the band, in standard deviations of one sample. */
  private double typicalBand(float[] narrow, float[] wide) {
    double[] sizes = new double[narrow.length];
    Arrays.setAll(sizes, i -> Math.abs(narrow[i] - wide[i]) / Math.sqrt(variance(wide[i])));
    return Quantiles.median(sizes);
  }

  /** Whether a sample is higher than its neighbours, and far enough from the border to tell. */
  private boolean isSummit(float[] blurred, int index, PointSpread trial) {
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      int margin =
          Math.min((int) Math.ceil(2 * trial.sigma(axis)) + 1, (grid.length(axis) - 1) / 2);
      int stride = grid.stride(axis);
      if (!grid.isInside(index, axis, margin, margin)
          || (margin > 0
              && !(blurred[index] > blurred[index - stride]
                  && blurred[index] >= blurred[index + stride]))) {
        return false;
      }
    }
    return Arrays.stream(plane).allMatch(axis -> grid.length(axis) > 2);
  }

  /** Whether a hot pixel lies at or beside a summit. Two together would pass the other tests. */
  private boolean hasHotPixel(int summit, double background) {
    if (plane.length < 2) {
      return false;
    }
    OutlierRule rule = new OutlierRule(grid, plane, values, OutlierRule.SHARPEST_SHARE);
    for (int k = 0; k < 9; k++) {
      int index =
          summit + (k % 3 - 1) * grid.stride(plane[0]) + (k / 3 - 1) * grid.stride(plane[1]);
      if (rule.score(index, (float) Math.sqrt(variance(background))) > OutlierRule.HOT) {
        return true;
      }
    }
    return false;
  }

  /** How far a sample lies above its neighbours in the plane. */
  private double excess(int index) {
    double around = 0;
    for (int axis : plane) {
      around += values[index - grid.stride(axis)] + values[index + grid.stride(axis)];
    }
    return Math.max(0, values[index] - around / (2 * plane.length));
  }
}
