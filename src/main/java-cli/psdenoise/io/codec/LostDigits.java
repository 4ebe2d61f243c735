package psdenoise.io.codec;

import java.nio.ByteBuffer;
import psdenoise.check.BadInputException;

/**
 * Tells whether floats keep the differences between neighbouring pixels. They do not if the values
 * are tiny, sit on a huge offset, or are labels above 2^24.
 */
public final class LostDigits implements StoredRows {
  static final String REMEDY = "subtract an offset or rescale the values first";

  /** Largest tolerated ratio of the rounding errors to the differences between neighbours. */
  private static final double MOST_LOST = 0.01;

  private double differences;
  private double errors;
  private long pairs;
  private long equalPairs;

  @Override
  public void take(SampleType type, ByteBuffer stored, int first, int stride, int at, int count) {
    for (int i = 1; i < count; i++) {
      double left = type.get(stored, first + (i - 1) * stride);
      double right = type.get(stored, first + i * stride);
      double kept = (double) (float) right - (float) left;
      if (Double.isFinite(kept)) {
        pairs++;
        equalPairs += left == right ? 1 : 0;
        differences += Math.abs(right - left);
        errors += Math.abs(right - left - kept);
      }
    }
  }

  /**
   * As {@link StoredRows#into}. If most neighbours were equal, as in labels, no noise hides the
   * rounding, and so a whole number that a float cannot hold is refused wherever it lies.
   */
  public StoredRows into(float[] numbers, int start) {
    StoredRows plain = StoredRows.into(numbers, start);
    if (2 * equalPairs <= pairs) {
      return plain;
    }
    return (type, stored, first, stride, at, count) -> {
      for (int i = 0; i < count; i++) {
        double value = type.get(stored, first + i * stride);
        if (value == Math.rint(value) && Math.abs(value) < 0x1p53 && (float) value != value) {
          throw SampleType.beyondFloat(value);
        }
      }
      plain.take(type, stored, first, stride, at, count);
    };
  }

  public void requireFew() {
    if (errors > MOST_LOST * differences) {
      throw new BadInputException(
          "a 32-bit float cannot hold its values without losing their differences; " + REMEDY);
    }
  }
}
