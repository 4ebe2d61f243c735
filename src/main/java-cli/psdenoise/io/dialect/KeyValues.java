package psdenoise.io.dialect;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import psdenoise.io.codec.Decimals;

/** Lines of key=value, as ImageJ and ScanImage describe an image. */
record KeyValues(Map<String, String> values) {
  static KeyValues parse(String text) {
    Map<String, String> values = new HashMap<>();
    text.lines()
        .map(line -> line.split("=", 2))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> values.putIfAbsent(pair[0].strip(), pair[1].strip()));
    return new KeyValues(values);
  }

  /** The value of the first of these keys that is there, or empty. */
  String text(String... keys) {
    return Stream.of(keys).map(values::get).filter(Objects::nonNull).findFirst().orElse("");
  }

  /** The value as a number; NaN if it is missing. */
  double number(String... keys) {
    return Decimals.parse(text(keys));
  }

  /** The value as a count; 1 if it is missing or out of range. */
  long count(String... keys) {
    double count = number(keys);
    return count > 1 && count <= Integer.MAX_VALUE ? (long) count : 1;
  }

  /** The elements of a vector or matrix, row by row. */
  double[] numbers(String... keys) {
    return Stream.of(text(keys).split("[\\[\\];,\\s]+"))
        .filter(part -> !part.isEmpty())
        .mapToDouble(Decimals::parse)
        .toArray();
  }

  boolean isOn(String... keys) {
    return text(keys).matches("true|1");
  }
}
