package psdenoise.io.codec;

/** Numbers in a file's metadata, of which a bad one need not spoil the image. */
public final class Decimals {
  private Decimals() {}

  /** NaN for text that is no number. */
  public static double parse(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }
}
