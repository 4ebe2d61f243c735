package psdenoise.imagej.display;

import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import psdenoise.check.Numbers;

/** Rows of named values. Text stays text, even where it looks like a number. */
public final class Table {
  private static final int DIGITS = 6;
  private static final int MOST_DECIMALS = 9;

  private final boolean asPairs;
  private final List<Map<String, Entry>> rows = new ArrayList<>();

  private Table(boolean asPairs) {
    this.asPairs = asPairs;
  }

  /** Printed as tab-separated columns. */
  public static Table ofColumns() {
    return new Table(false);
  }

  /** Printed as key=value lines. */
  public static Table ofPairs() {
    return new Table(true);
  }

  public Table newRow() {
    rows.add(new LinkedHashMap<>());
    return this;
  }

  public Table put(String column, double number) {
    return put(
        column,
        new Entry(
            number == Math.rint(number) ? Numbers.exact(number) : Numbers.brief(number),
            OptionalDouble.of(number)));
  }

  /**
   * A tab or line break in a title would forge columns or rows, so they become spaces. Text that a
   * spreadsheet would take for a formula, or unquote, gets an apostrophe before it.
   */
  public Table put(String column, String text) {
    String line = text.replaceAll("[\\p{Cntrl}\\v]", " ");
    return put(
        column,
        new Entry(line.matches(" *[-=+@\"].*") ? "'" + line : line, OptionalDouble.empty()));
  }

  private Table put(String column, Entry entry) {
    rows.get(rows.size() - 1).put(column, entry);
    return this;
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    if (!asPairs && !rows.isEmpty()) {
      lines.add(String.join("\t", rows.get(0).keySet()));
    }
    for (Map<String, Entry> row : rows) {
      if (asPairs) {
        row.forEach((key, entry) -> lines.add(key + "=" + entry.text));
      } else {
        lines.add(row.values().stream().map(entry -> entry.text).collect(Collectors.joining("\t")));
      }
    }
    return lines;
  }

  public ResultsTable appendTo(ResultsTable results) {

    for (Map<String, Entry> row : rows) {
      results.incrementCounter();
      row.forEach(
          (column, entry) -> {
            if (entry.number.isPresent()) {
              results.addValue(column, entry.number.getAsDouble());
            } else {
              results.addValue(column, entry.text);
            }
          });
    }
    rows.stream()
        .flatMap(row -> row.entrySet().stream())
        .filter(cell -> cell.getValue().number.isPresent())
        .map(Map.Entry::getKey)
        .distinct()
        .forEach(
            column ->
                results.setDecimalPlaces(
                    results.getColumnIndex(column), decimals(results.getColumn(column))));
    return results;
  }

  /** Enough for six digits of each number. ImageJ takes a negative count for an exponent's. */
  private static int decimals(double[] column) {
    double smallest =
        Arrays.stream(column)
            .filter(number -> Double.isFinite(number) && number != Math.rint(number))
            .map(Math::abs)
            .min()
            .orElse(Double.NaN);
    int decimals =
        Double.isNaN(smallest)
            ? 0
            : Math.max(0, DIGITS - 1 - (int) Math.floor(Math.log10(smallest)));
    return decimals > MOST_DECIMALS ? 1 - DIGITS : decimals;
  }

  private static final class Entry {
    final String text;
    final OptionalDouble number;

    Entry(String text, OptionalDouble number) {
      this.text = text;
      this.number = number;
    }
  }
}
