package psdenoise.engine.volume;

import java.util.stream.DoubleStream;

/** The range and middle of a volume's values. */
public final class ValueStatistics {
  private static final int MEDIAN_SAMPLES = 1001;

  double lowest = Double.POSITIVE_INFINITY;
  double highest = Double.NEGATIVE_INFINITY;

  private final DoubleStream.Builder spread = DoubleStream.builder();
  private final long size;
  private double sum;
  private long count;
  private long nextKept;

  public ValueStatistics(long size) {
    this.size = size;
  }

  /** NaN is a missing sample. */
  public void add(double[] values) {
    // In locals, which the JIT keeps in registers.
    double low = lowest;
    double high = highest;
    double total = sum;
    long seen = count;
    long next = nextKept;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        low = value < low ? value : low;
        high = value > high ? value : high;
        total += value;
        if (seen++ == next) {
          spread.add(value);
          next += size / MEDIAN_SAMPLES + 1;
        }
      }
    }
    lowest = low;
    highest = high;
    sum = total;
    count = seen;
    nextKept = next;
  }

  boolean isEmpty() {
    return count == 0;
  }

  boolean isComplete() {
    return count == size;
  }

  double mean() {
    return sum / count;
  }

  /** Of an evenly spread sample. It can be asked once. */
  double median() {
    double[] sorted = spread.build().sorted().toArray();
    return sorted[sorted.length / 2];
  }
}
