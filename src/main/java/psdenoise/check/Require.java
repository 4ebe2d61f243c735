package psdenoise.check;

/** Range checks that keep NaN out and name the option, its value and the remedy. */
public final class Require {
  private Require() {}

  public static double positive(String key, double value) {
    return that(value > 0 && Double.isFinite(value), key, value, "a finite number above 0");
  }

  public static double notNegative(String key, double value) {
    return that(value >= 0 && Double.isFinite(value), key, value, "a finite number of 0 or more");
  }

  public static double finite(String key, double value) {
    return that(Double.isFinite(value), key, value, "a finite number");
  }

  public static int between(String key, int value, int lowest, int highest) {
    that(
        value >= lowest && value <= highest,
        key,
        value,
        "a whole number from " + lowest + " to " + highest);
    return value;
  }

  public static double that(boolean valid, String key, double value, String remedy) {
    if (!valid) {
      throw new BadInputException(
          key + "=" + Numbers.exact(value) + " is not valid; use " + remedy + ".");
    }
    return value;
  }
}
