package psdenoise.io.codec;

/** Parses numbers in metadata leniently, as a bad one need not spoil the image. */
public final class Decimals {
  private Decimals() {}

  /** The number; NaN if the text is none. */
  public static double parse(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }
}
