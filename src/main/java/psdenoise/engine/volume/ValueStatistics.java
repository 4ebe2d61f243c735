package psdenoise.engine.volume;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.engine.block.Workers;
import psdenoise.family.Families;
import psdenoise.family.Family;

/** The range and middle of the values of a volume, as they are in the image. Immutable. */
public final class ValueStatistics implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int MEDIAN_SAMPLES = 1001;

  final double lowest;
  final double highest;
  final double mean;

  /** The median of an evenly spread sample of the values. */
  final double median;

  private final long size;
  private final long existing;

  /** The sum of the values. It is exact, so that parts add up to the same in any order. */
  private final BigDecimal total;

  private ValueStatistics(Sums sums) {
    lowest = sums.range.bottom();
    highest = sums.range.top();
    mean = sums.total / sums.count;
    Arrays.sort(sums.sample, 0, sums.sampled);
    median = sums.sample[sums.sampled / 2];
    size = sums.size;
    existing = sums.count;
    total =
        new BigDecimal(
            Double.isFinite(sums.total) ? sums.total : Math.signum(sums.total) * Double.MAX_VALUE);
  }

  private ValueStatistics(ValueStatistics first, ValueStatistics second) {
    lowest = Math.min(first.lowest, second.lowest);
    highest = Math.max(first.highest, second.highest);
    size = first.size + second.size;
    existing = first.existing + second.existing;
    total = first.total.add(second.total);
    mean = total.doubleValue() / existing;
    // It only sets the working units, for which any typical value does.
    median =
        Math.min(
            first.isEmpty() ? second.median : first.median,
            second.isEmpty() ? first.median : second.median);
  }

  /** The statistics of two parts of a volume together. */
  public ValueStatistics and(ValueStatistics other) {
    return new ValueStatistics(this, other);
  }

  /**
   * Refuses values that the family cannot produce. Its domain is an interval, so the extremes
   * decide.
   */
  public void requireInDomain(Family family) {
    if (!isEmpty()) {
      Families.requireInDomain(family, lowest);
      Families.requireInDomain(family, highest);
    }
  }

  /** Reads every pixel of the box once. */
  public static ValueStatistics of(PixelSource source, Interval box, Workers workers) {
    Sums sums = new Sums(Intervals.numElements(box));
    source.forEachChunk(box, workers, (chunk, samples) -> sums.add(samples));
    return new ValueStatistics(sums);
  }

  boolean isEmpty() {
    return existing == 0;
  }

  /** Whether no sample is missing. */
  public boolean isComplete() {
    return existing == size;
  }

  private static final class Sums {
    final FiniteRange range = new FiniteRange();
    final double[] sample = new double[MEDIAN_SAMPLES];
    final long size;
    int sampled;
    double total;
    long count;

    Sums(long size) {
      this.size = size;
    }

    /** NaN is a missing sample. */
    void add(double[] values) {
      long step = size / MEDIAN_SAMPLES + 1;
      // The sums are kept in local variables, which the JIT holds in registers.
      double sum = total;
      long seen = count;
      long next = sampled * step;
      for (double value : values) {
        if (!Double.isNaN(value)) {
          range.add(value);
          sum += value;
          if (seen++ == next) {
            sample[sampled++] = value;
            next += step;
          }
        }
      }
      total = sum;
      count = seen;
    }
  }
}
