package psdenoise.io.ijtiff;

import java.nio.ByteBuffer;

/** TIFF's fractions, with all the digits that they can hold. */
public final class Fractions {
  private Fractions() {}

  /** Puts the numerator and the denominator of a positive number. */
  public static void put(ByteBuffer to, double value) {
    double larger = Math.max(value, 1 / value);
    double scale = Math.pow(10, Math.max(0, Math.floor(Math.log10(Integer.MAX_VALUE / larger))));
    int scaled = (int) Math.rint(larger * scale);
    to.putInt(value >= 1 ? scaled : (int) scale).putInt(value >= 1 ? (int) scale : scaled);
  }
}
