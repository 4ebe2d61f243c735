package psdenoise.io;

/** Units of length. */
public final class Units {
  private Units() {}

  /** NaN for a unit that is not a known length. */
  public static double micrometres(String unit) {
    switch (unit) {
      case "nm":
        return 1e-3;
      case "um":
      case "\u00b5m":
      case "\u03bcm":
      case "micron":
      case "microns":
        return 1;
      case "mm":
        return 1e3;
      case "cm":
        return 1e4;
      case "m":
        return 1e6;
      default:
        return Double.NaN;
    }
  }
}
