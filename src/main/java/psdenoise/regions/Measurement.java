package psdenoise.regions;

import static psdenoise.io.ImageDescription.X;
import static psdenoise.io.ImageDescription.Y;
import static psdenoise.io.ImageDescription.Z;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseModels;

/**
 * The size and the sum of a region in one channel and frame. Pixels without a value are left out.
 */
public final class Measurement {
  /** The longest distance at which a noise model may hold a correlation. */
  private static final int MOST_LAG = 64;

  public final Region region;

  /** The pixels that have a value. */
  private final Region measured;

  private long size;
  private double sum;

  private Measurement(Region region) {
    this.region = region;
    measured = new Region(region.label, region.name);
  }

  /** Measures regions in a frame of an x, y, z, t image, which is read once in its own order. */
  public static List<Measurement> of(
      List<Region> regions, RandomAccessibleInterval<FloatType> image, int frame) {
    List<Measurement> all = new ArrayList<>();
    Map<Long, List<Measurement>> byRow = new TreeMap<>();
    for (Region region : regions) {
      Measurement one = new Measurement(region);
      all.add(one);
      region
          .rows
          .keySet()
          .forEach(row -> byRow.computeIfAbsent(row, unused -> new ArrayList<>()).add(one));
    }
    RandomAccess<FloatType> pixel = image.randomAccess();
    byRow.forEach(
        (row, crossing) -> {
          pixel.setPosition(new int[] {0, Region.yOf(row), Region.zOf(row), frame});
          crossing.forEach(one -> one.addRow(row, pixel));
        });
    return all;
  }

  public long size() {
    return size;
  }

  public double sum() {
    return sum;
  }

  public double mean() {
    return sum / (double) size;
  }

  /**
   * The standard error of the mean, √(v Σ ρ(i − j)) / n over all pairs of pixels. The variance v is
   * the model's at the mean, which is the pixels' mean variance as long as the model is a line.
   */
  public double error(NoiseModel noise) {
    double variance = noise.variance(mean()) * Math.max(0, correlatedPairs(noise));
    return Math.sqrt(variance + varianceFromStripes(noise)) / (double) size;
  }

  private void addRow(long row, RandomAccess<FloatType> pixel) {
    for (Region.Run run : region.rows.get(row)) {
      for (int x = run.start; x < run.end; x++) {
        pixel.setPosition(x, X);
        float value = pixel.get().get();
        if (Float.isFinite(value)) {
          measured.add(x, row);
          size++;
          sum += value;
        }
      }
    }
  }

  private double correlatedPairs(NoiseModel noise) {
    int[] reach = IntStream.of(X, Y, Z).map(axis -> reach(noise, axis)).toArray();
    double pairs = 0;
    for (int dz = -reach[Z]; dz <= reach[Z]; dz++) {
      for (int dy = -reach[Y]; dy <= reach[Y]; dy++) {
        for (int dx = -reach[X]; dx <= reach[X]; dx++) {
          double correlation =
              noise.correlation(X, dx) * noise.correlation(Y, dy) * noise.correlation(Z, dz);
          pairs += correlation * (double) overlap(dx, Region.rowKey(dy, dz));
        }
      }
    }
    return pairs;
  }

  /** The number of pixels that the region shares with a shifted copy of itself. */
  private long overlap(int dx, long rowShift) {
    long count = 0;
    for (Map.Entry<Long, List<Region.Run>> row : measured.rows.entrySet()) {
      List<Region.Run> others =
          measured.rows.getOrDefault(row.getKey() + rowShift, Collections.emptyList());
      for (Region.Run run : row.getValue()) {
        for (Region.Run other : others) {
          count +=
              Math.max(
                  0, Math.min(run.end + dx, other.end) - Math.max(run.start + dx, other.start));
        }
      }
    }
    return count;
  }

  /** The variance that the sum gets from offsets of whole rows and columns. */
  private double varianceFromStripes(NoiseModel noise) {
    return IntStream.of(X, Y)
        .mapToDouble(
            axis -> {
              double ofLine = NoiseModels.stripeVariance(noise, axis);
              return ofLine > 0 ? ofLine * squaredLengths(axis) : 0;
            })
        .sum();
  }

  /** The sum of the squared numbers of pixels in the region's lines along an axis. */
  private double squaredLengths(int axis) {
    Map<Long, Double> lengths = new HashMap<>();
    measured.rows.forEach(
        (row, runs) -> {
          for (Region.Run run : runs) {
            for (int x = run.start; x < run.end; x++) {
              lengths.merge(axis == X ? row : Region.rowKey(x, Region.zOf(row)), 1.0, Double::sum);
            }
          }
        });
    return lengths.values().stream().mapToDouble(length -> length * length).sum();
  }

  private static int reach(NoiseModel noise, int axis) {
    return IntStream.range(0, MOST_LAG)
        .filter(lag -> noise.correlation(axis, lag) != 0)
        .max()
        .orElse(0);
  }
}
