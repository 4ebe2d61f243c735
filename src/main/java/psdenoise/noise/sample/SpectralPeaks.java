package psdenoise.noise.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import psdenoise.engine.block.Workers;
import psdenoise.engine.filter.CosineTransform;

/**
 * The cosine spectrum of a probe, in which fringes or a lattice make a few peaks. No noise does, so
 * they are specimen, and are cut down to the level of the rest before the noise is measured.
 */
final class SpectralPeaks {
  /** The distance in the spectrum at which a peak must have fallen on all sides. */
  private static final int PEAK_RADIUS = 8;

  /** The least ratio of a peak to the highest power at that distance. */
  private static final double LEAST_PEAK = 5;

  /** The least ratio of a peak to the power of the noise. */
  private static final double LEAST_OVER_FLOOR = 25;

  /** The ratio to the floor above which a frequency holds more than noise. */
  private static final double CEILING = 2.5;

  /** The share of the highest frequency below which nothing is cut. */
  private static final double COARSE = 0.2;

  /** The number of probes that are examined for a peak. */
  private static final int EXAMINED = 8;

  /** The share of them that must show one. Chance makes one now and then. */
  private static final double LEAST_SHARE = 0.33;

  /**
   * The share of missing pixels above which a probe is not examined, as their border makes peaks.
   */
  private static final double MOST_MISSING = 0.03;

  /**
   * The highest frequencies, where no peak is sought: doubling an image mirrors its coarse ones
   * there.
   */
  private static final int NEAR_HIGHEST = 5;

  /** The ratio of the floor to the median power that only stripes, on the axes, may exceed. */
  private static final double HIGHEST_FLOOR = 1.5;

  private final ProbePlane plane;
  private final RealMatrix alongX;
  private final RealMatrix alongY;
  private final double[][] coefficients;

  /** The power, averaged over 3 × 3 frequencies. */
  private final double[][] power;

  /**
   * The power of the noise alone: a product of row and column medians, so that it may be correlated
   * or striped.
   */
  private final double[][] floor;

  private SpectralPeaks(ProbePlane plane) {
    this.plane = plane;
    alongX = cosines(plane.width);
    alongY = cosines(plane.height);
    double mean = plane.map(plane::get).filter(Double::isFinite).average().orElse(0);
    double[][] values = table((x, y) -> Double.isNaN(plane.get(x, y)) ? 0 : plane.get(x, y) - mean);
    coefficients =
        alongY
            .multiply(new Array2DRowRealMatrix(values, false))
            .multiply(alongX.transpose())
            .getData();
    power = table(this::powerAround);
    double[] ofRows =
        Arrays.stream(power).mapToDouble(row -> Quantiles.median(row.clone())).toArray();
    double[] ofColumns = new double[plane.width];
    Arrays.setAll(
        ofColumns,
        x ->
            Quantiles.median(
                IntStream.range(0, plane.height)
                    .mapToDouble(y -> power[y][x] / ofRows[y])
                    .toArray()));
    double most = HIGHEST_FLOOR * Quantiles.median(plane.map((x, y) -> power[y][x]).toArray());
    floor =
        table(
            (x, y) ->
                Math.min(ofRows[y] * ofColumns[x], Math.min(x, y) < 2 ? Double.MAX_VALUE : most));
  }

  /** The sample without its pattern; empty if it has none. */
  static Optional<PlaneSample> removedFrom(PlaneSample sample, Workers workers) {
    List<ProbePlane> planes = new ArrayList<>(sample.planes());
    planes.removeIf(
        plane ->
            Math.min(plane.width, plane.height) < 4 * PEAK_RADIUS
                || plane.map(plane::get).filter(Double::isNaN).count()
                    > MOST_MISSING * plane.values.length);
    int count = Math.min(EXAMINED, planes.size());
    IntFunction<Boolean> hasPeak =
        i -> new SpectralPeaks(planes.get(i * planes.size() / count)).hasPeak();
    // Most images have none, which every other probe shows at half the cost.
    if (!workers.map((count + 1) / 2, i -> hasPeak.apply(2 * i)).contains(true)
        || Collections.frequency(workers.map(count, hasPeak), true) < LEAST_SHARE * count) {
      return Optional.empty();
    }
    PlaneSample copy = sample.mapped(Probe::copy);
    List<ProbePlane> changed = copy.planes();
    workers.forEach(changed.size(), () -> i -> new SpectralPeaks(changed.get(i)).remove());
    return Optional.of(copy);
  }

  private boolean hasPeak() {
    for (int y = 0; y < plane.height - NEAR_HIGHEST; y++) {
      for (int x = y > PEAK_RADIUS ? 0 : PEAK_RADIUS + 1; x < plane.width - NEAR_HIGHEST; x++) {
        if (power[y][x] > LEAST_OVER_FLOOR * floor[y][x]
            && power[y][x] > LEAST_PEAK * highestAround(x, y)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Leaves the coarse frequencies, by which the noise fit knows the cells with structure. */
  private void remove() {
    double[][] excess =
        table(
            (x, y) ->
                power[y][x] > CEILING * floor[y][x]
                        && Math.hypot(x / (double) plane.width, y / (double) plane.height) > COARSE
                    ? coefficients[y][x] * (1 - Math.sqrt(floor[y][x] / power[y][x]))
                    : 0);
    RealMatrix pattern =
        alongY.transpose().multiply(new Array2DRowRealMatrix(excess, false)).multiply(alongX);
    table((x, y) -> plane.values[plane.index(x, y)] -= pattern.getEntry(y, x));
  }

  private double powerAround(int x, int y) {
    double sum = 0;
    for (int k = 0; k < 9; k++) {
      double coefficient = mirrored(coefficients, x + k % 3 - 1, y + k / 3 - 1);
      sum += coefficient * coefficient / 9;
    }
    return sum;
  }

  private double highestAround(int x, int y) {
    double highest = 0;
    for (int k = -PEAK_RADIUS; k <= PEAK_RADIUS; k++) {
      for (int side = -PEAK_RADIUS; side <= PEAK_RADIUS; side += 2 * PEAK_RADIUS) {
        highest =
            Math.max(
                highest,
                Math.max(mirrored(power, x + k, y + side), mirrored(power, x + side, y + k)));
      }
    }
    return highest;
  }

  private double mirrored(double[][] spectrum, int x, int y) {
    return spectrum[Math.max(0, Math.min(Math.abs(y), 2 * plane.height - 1 - y))][
        Math.max(0, Math.min(Math.abs(x), 2 * plane.width - 1 - x))];
  }

  private double[][] table(ProbePlane.AtPixel function) {
    double[][] table = new double[plane.height][plane.width];
    for (int y = 0; y < plane.height; y++) {
      for (int x = 0; x < plane.width; x++) {
        table[y][x] = function.at(x, y);
      }
    }
    return table;
  }

  private static RealMatrix cosines(int length) {
    return new Array2DRowRealMatrix(
        IntStream.range(0, length)
            .mapToObj(k -> CosineTransform.basis(length, k))
            .toArray(double[][]::new),
        false);
  }
}
