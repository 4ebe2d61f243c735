package psdenoise.noise.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import psdenoise.engine.filter.Differences;

/**
 * The noise's correlation along one axis, measured in a high-order difference along the other.
 *
 * <p>Such a difference across the lines leaves next to nothing of a blurred specimen, but all of
 * the noise's correlation along them. What is still correlated far along a line is an offset of
 * that line: a stripe.
 */
public final class LineCorrelation {
  /** Lines per tile. Tiles are measured apart, so that no bright or sharp place dominates. */
  private static final int TILE_LINES = 8;

  private static final int LEAST_TILES = 12;
  private static final int FIRST_FAR_LAG = 8;

  /** Standard errors from which a correlation is significant. */
  private static final double SIGNIFICANT = 3;

  /** Largest share of the variance in stripes; some noise must be left to measure them against. */
  private static final double MOST_STRIPES = 0.95;

  private static final double SMALLEST_LATER_LAG = 0.04;

  private final int firstFarLag;
  private final double[] measured;
  private final double error;
  private final double far;

  /**
   * {@code order} is that of the difference across the lines. {@code grain} is the distance at
   * which the noise is expected to be nearly independent.
   */
  public LineCorrelation(List<ProbePlane> planes, int axis, int order, int grain) {
    firstFarLag = Math.max(FIRST_FAR_LAG, 2 * grain);
    measured = new double[2 * firstFarLag];
    int length = 4 * firstFarLag;
    double[] taps = Differences.taps(order);
    List<double[]> tiles = new ArrayList<>();
    for (ProbePlane probe : planes) {
      ProbePlane plane = probe.along(axis);
      for (int y = 0; y + TILE_LINES + order <= plane.height; y += TILE_LINES) {
        for (int x = 0; x + length <= plane.width; x += length) {
          autocorrelation(plane, x, y, taps, length).ifPresent(tiles::add);
        }
      }
    }
    for (int lag = 1; lag < measured.length && tiles.size() >= LEAST_TILES; lag++) {
      int distance = lag;
      measured[lag] =
          tiles.stream()
              .mapToDouble(tile -> tile[distance])
              .sorted()
              .skip(tiles.size() / 4)
              .limit(tiles.size() / 2)
              .average()
              .orElse(0);
    }
    // Neighbouring lines share most of their difference, so a tile is worth a third of its samples.
    error = Math.sqrt(3.0 * grain / length / TILE_LINES / Math.max(1, tiles.size()));
    double tail = Arrays.stream(measured, firstFarLag, measured.length).average().orElse(0);
    far = Math.max(0, Math.min(MOST_STRIPES, tail));
  }

  /** The correlation of neighbours without that of stripes; 0 if it could be chance. */
  public double ofNeighbours() {
    return Math.abs(withoutStripes(1)) > SIGNIFICANT * error ? withoutStripes(1) : 0;
  }

  public boolean isSurelyBelow(double limit) {
    return Math.abs(measured[1]) + SIGNIFICANT * error < limit;
  }

  /** The autocorrelation without stripes, from lag 0 up to the last lag that matters. */
  public double[] lags() {
    int count = 2;
    while (count < firstFarLag
        && Math.abs(withoutStripes(count)) > Math.max(SMALLEST_LATER_LAG, error)) {
      count++;
    }
    return IntStream.range(0, count)
        .mapToDouble(lag -> lag == 0 ? 1 : withoutStripes(lag))
        .toArray();
  }

  /** The share of the variance that is an offset of whole lines; 0 if it could be chance. */
  public double stripeShare() {
    return far > SIGNIFICANT * error ? far : 0;
  }

  private double withoutStripes(int lag) {
    return (measured[lag] - far) / (1 - far);
  }

  private static Optional<double[]> autocorrelation(
      ProbePlane plane, int left, int top, double[] taps, int length) {
    int lags = length / 2;
    double[] sums = new double[lags];
    double[] line = new double[length + 3];
    double magnitude =
        Math.abs(plane.get(left, top)) + Math.abs(plane.get(left + length - 1, top + TILE_LINES));
    for (int y = top; y < top + TILE_LINES; y++) {
      Arrays.fill(line, 0);
      for (int k = 1; k < taps.length; k++) {
        for (int x = 0; x < length; x++) {
          line[x] +=
              taps[k]
                  * (plane.values[plane.index(left + x, y + k)]
                      - plane.values[plane.index(left + x, y)]);
        }
      }
      // The zeros after the line let four lags share a loop, so that their additions overlap.
      for (int lag = 0; lag < lags; lag += 4) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int x = 0; x < length - lag; x++) {
          first += line[x] * line[x + lag];
          second += line[x] * line[x + lag + 1];
          third += line[x] * line[x + lag + 2];
          fourth += line[x] * line[x + lag + 3];
        }
        sums[lag] += first;
        sums[lag + 1] += second;
        sums[lag + 2] += third;
        sums[lag + 3] += fourth;
      }
    }
    double power = sums[0] / length;
    // A noiseless ramp leaves only the rounding errors of its values.
    return power > Math.pow(Math.ulp((float) magnitude), 2) * TILE_LINES
        ? Optional.of(
            IntStream.range(0, lags)
                .mapToDouble(lag -> sums[lag] / (length - lag) / power)
                .toArray())
        : Optional.empty();
  }
}
