package psdenoise.engine;

import java.util.stream.DoubleStream;

/** The range and middle of a volume's values. */
final class Survey {
  private static final int MEDIAN_SAMPLES = 1001;

  double lowest = Double.POSITIVE_INFINITY;
  double highest = Double.NEGATIVE_INFINITY;

  private final DoubleStream.Builder spread = DoubleStream.builder();
  private final long size;
  private double sum;
  private long count;
  private long skip;

  Survey(long size) {
    this.size = size;
  }

  /** NaN is a missing sample. */
  void add(double[] values) {
    for (double value : values) {
      if (!Double.isNaN(value)) {
        lowest = value < lowest ? value : lowest;
        highest = value > highest ? value : highest;
        sum += value;
        count++;
        if (skip-- == 0) {
          spread.add(value);
          skip = size / MEDIAN_SAMPLES;
        }
      }
    }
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
