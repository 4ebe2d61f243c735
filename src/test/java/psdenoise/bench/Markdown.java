package psdenoise.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/** Prints tables as the docs carry them. */
final class Markdown {
  private Markdown() {}

  static void header(String... columns) {
    System.out.println();
    row(columns);
    System.out.println("|" + "---|".repeat(columns.length));
  }

  static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  static void row(String name, String format, double... values) {
    row(
        Stream.concat(Stream.of(name), Arrays.stream(values).mapToObj(value -> text(format, value)))
            .toArray(String[]::new));
  }

  static String text(String format, double value) {
    return String.format(Locale.ROOT, format, value);
  }
}
