package psdenoise.noise.sample;

/**
 * Percentiles that equal those of Commons Math to the last bit, but are faster. Its selection
 * mispredicts every other branch, which would cost a fifth of the time of a noise estimate.
 */
public final class Quantiles {
  /** The median of |z| for a standard normal z. */
  public static final double NORMAL_MEDIAN_DEVIATION = 0.6745;

  private Quantiles() {}

  public static double median(double[] values) {
    return percentile(values, 50);
  }

  /** The percentile of the values that are not NaN. The array is overwritten. */
  public static double percentile(double[] values, double percent) {
    int count = 0;
    for (double value : values) {
      values[count] = value;
      count += Double.isNaN(value) ? 0 : 1;
    }
    if (count == 0) {
      return Double.NaN;
    }
    double position = percent / 100 * (count + 1);
    int rank = (int) position;
    double lower = select(values, count, Math.max(0, Math.min(count, rank) - 1));
    if (rank < 1 || rank >= count) {
      return lower;
    }
    double upper = values[rank];
    for (int i = rank + 1; i < count; i++) {
      upper = values[i] < upper ? values[i] : upper;
    }
    return lower + (position - rank) * (upper - lower);
  }

  /** Puts the value of a rank in its place, with none that is smaller after it. */
  private static double select(double[] values, int count, int rank) {
    for (int from = 0, to = count; to - from > 1; ) {
      double pivot = middleOf(values[from], values[(from + to) >>> 1], values[to - 1]);
      int split = moveToFront(values, from, to, pivot);
      if (split == from || split == to) {
        // The pivot is the least, so all that equal it can be set aside.
        split =
            split == to || pivot >= Double.MAX_VALUE
                ? to
                : moveToFront(values, from, to, Math.nextUp(pivot));
        if (rank < split) {
          break;
        }
      }
      from = rank < split ? from : split;
      to = rank < split ? split : to;
    }
    return values[rank];
  }

  /** Moves the values below a limit to the front, without a branch; returns where they end. */
  private static int moveToFront(double[] values, int from, int to, double limit) {
    int end = from;
    // The difference of two infinities has no sign.
    double bound = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, limit));
    for (int i = from; i < to; i++) {
      double value = values[i];
      values[i] = values[end];
      values[end] = value;
      end += (int) (Double.doubleToRawLongBits(value - bound + 0.0) >>> 63);
    }
    return end;
  }

  private static double middleOf(double a, double b, double c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }
}
