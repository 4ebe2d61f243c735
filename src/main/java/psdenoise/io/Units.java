package psdenoise.io;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Units of length and time, as ImageJ, OME and OME-Zarr spell them. */
public final class Units {
  private static final String[] PREFIXES =
      "y z a f p n u m c d da h k M G T P E Z Y".split(" ", -1);
  private static final String[] PREFIX_NAMES =
      ("yocto zepto atto femto pico nano micro milli centi deci deca hecto kilo mega giga tera"
              + " peta exa zetta yotta")
          .split(" ", -1);
  private static final int[] PREFIX_POWERS = {
    -24, -21, -18, -15, -12, -9, -6, -3, -2, -1, 1, 2, 3, 6, 9, 12, 15, 18, 21, 24
  };

  private static final double INCH = 25400;

  /** The resolutions that programs write by default. */
  private static final int[] USUAL_DOTS_PER_INCH = {1, 72, 96, 300};

  private static final Map<String, Double> MICROMETRES = metric("m", "meter", 6);
  private static final Map<String, Double> SECONDS = metric("s", "second", 0);

  static {
    define(MICROMETRES, 1, "micron", "microns", "micrometre");
    define(MICROMETRES, 1e-4, "\u00c5", "\u212b", "A", "angstrom");
    define(MICROMETRES, INCH / 1000, "thou");
    define(MICROMETRES, INCH / 72, "pt");
    define(MICROMETRES, INCH / 12, "li");
    define(MICROMETRES, INCH, "in", "inch", "inches");
    define(MICROMETRES, 12 * INCH, "ft", "foot");
    define(MICROMETRES, 36 * INCH, "yd", "yard");
    define(MICROMETRES, 63360 * INCH, "mi", "mile");
    define(MICROMETRES, 1.495978707e17, "ua");
    define(MICROMETRES, 9.4607304725808e21, "ly");
    define(MICROMETRES, 3.085677581491367e22, "pc", "parsec");
    define(SECONDS, 1e-3, "msec");
    define(SECONDS, 1, "sec", "seconds");
    define(SECONDS, 60, "min", "minute", "minutes");
    define(SECONDS, 3600, "h", "hr", "hour", "hours");
    define(SECONDS, 86400, "d", "day", "days");
  }

  private Units() {}

  /** The micrometres in one unit; NaN if it is no known length. */
  public static double micrometres(String unit) {
    return MICROMETRES.getOrDefault(withPlainMicro(unit), Double.NaN);
  }

  /** The seconds in one unit; NaN if it is no known time. */
  public static double seconds(String unit) {
    return SECONDS.getOrDefault(withPlainMicro(unit), Double.NaN);
  }

  /** Whether a pixel of this size says how to print the image, and nothing of the specimen. */
  public static boolean isPrintResolution(double step, String unit) {
    double dotsPerInch = INCH / (step * micrometres(unit));
    return (micrometres(unit) == INCH || unit.equals("cm"))
        && IntStream.of(USUAL_DOTS_PER_INCH)
            .anyMatch(usual -> Math.abs(dotsPerInch / usual - 1) < 0.002);
  }

  private static String withPlainMicro(String unit) {
    return unit.replace('\u00b5', 'u').replace('\u03bc', 'u');
  }

  private static Map<String, Double> metric(String symbol, String name, int power) {
    Map<String, Double> sizes = new HashMap<>();
    define(sizes, Math.pow(10, power), symbol, name);
    for (int i = 0; i < PREFIXES.length; i++) {
      define(
          sizes,
          Double.parseDouble("1e" + (PREFIX_POWERS[i] + power)),
          PREFIXES[i] + symbol,
          PREFIX_NAMES[i] + name);
    }
    return sizes;
  }

  private static void define(Map<String, Double> sizes, double size, String... spellings) {
    Arrays.stream(spellings).forEach(spelling -> sizes.put(spelling, size));
  }
}
