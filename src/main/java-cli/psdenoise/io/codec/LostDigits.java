package psdenoise.io.codec;

import java.nio.ByteBuffer;
import psdenoise.check.BadInputException;

/**
 * Tells whether floats keep the differences between neighbouring pixels. They do not if the values
 * are tiny, or sit on a huge offset.
 */
public final class LostDigits implements StoredRows {
  static final String REMEDY = "subtract an offset or rescale the values first";

  /** Largest tolerated ratio of the rounding errors to the differences between neighbours. */
  private static final double MOST_LOST = 0.01;

  private double differences;
  private double errors;

  @Override
  public void take(SampleType type, ByteBuffer stored, int first, int stride, int at, int count) {
    for (int i = 1; i < count; i++) {
      double left = type.get(stored, first + (i - 1) * stride);
      double right = type.get(stored, first + i * stride);
      double kept = (double) (float) right - (float) left;
      if (Double.isFinite(kept)) {
        differences += Math.abs(right - left);
        errors += Math.abs(right - left - kept);
      }
    }
  }

  public void requireFew() {
    if (errors > MOST_LOST * differences) {
      throw new BadInputException(
          "a 32-bit float cannot hold its values without losing their differences; " + REMEDY);
    }
  }
}
