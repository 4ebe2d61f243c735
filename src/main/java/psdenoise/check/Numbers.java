package psdenoise.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Text that parses back to the same value. */
  public static String exact(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** Six significant digits, for reports. */
  public static String brief(double value) {
    return rounded(value, 6);
  }

  public static String rounded(double value, int digits) {
    return exact(
        Double.isFinite(value)
            ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
            : value);
  }

  public static String bytes(long count) {
    return count < 1_000_000_000
        ? rounded(count / 1e6, 3) + " MB"
        : rounded(count / 1e9, 3) + " GB";
  }

  /** The values in brief, separated by commas. */
  public static String list(double... values) {
    return Arrays.stream(values).mapToObj(Numbers::brief).collect(Collectors.joining(","));
  }
}
