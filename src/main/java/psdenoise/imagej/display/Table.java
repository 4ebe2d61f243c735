package psdenoise.imagej.display;

import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import psdenoise.check.Numbers;

/** Rows of named values. Text stays text, even where it looks like a number. */
public final class Table {
  private static final int DIGITS = 6;
  private static final int MOST_DECIMALS = 9;

  private enum Layout {
    COLUMNS,
    FURTHER_ROWS,
    PAIRS
  }

  private final Layout layout;

  /** The cells of each row by their columns. A cell is a Double or a String. */
  private final List<Map<String, Object>> rows = new ArrayList<>();

  private Table(Layout layout) {
    this.layout = layout;
  }

  /** A table that is printed as tab-separated columns. */
  public static Table ofColumns() {
    return new Table(Layout.COLUMNS);
  }

  /** Columns that are printed without a heading, as they go on from an earlier table. */
  public static Table ofFurtherRows() {
    return new Table(Layout.FURTHER_ROWS);
  }

  /** A table that is printed as key=value lines. */
  public static Table ofPairs() {
    return new Table(Layout.PAIRS);
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  public Table newRow() {
    rows.add(new LinkedHashMap<>());
    return this;
  }

  public Table put(String column, double number) {
    return putCell(column, number);
  }

  /**
   * Adds a text cell. Tabs and line breaks become spaces, as they would forge columns or rows. Text
   * that a spreadsheet would take for a formula, or unquote, gets an apostrophe before it.
   */
  public Table put(String column, String text) {
    String line = text.replaceAll("[\\p{Cntrl}\\v]", " ");
    return putCell(column, line.matches(" *[-=+@\"].*") ? "'" + line : line);
  }

  private Table putCell(String column, Object cell) {
    rows.get(rows.size() - 1).put(column, cell);
    return this;
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    if (layout == Layout.COLUMNS && !rows.isEmpty()) {
      lines.add(String.join("\t", rows.get(0).keySet()));
    }
    for (Map<String, Object> row : rows) {
      if (layout == Layout.PAIRS) {
        row.forEach((key, cell) -> lines.add(key + "=" + text(cell)));
      } else {
        lines.add(row.values().stream().map(Table::text).collect(Collectors.joining("\t")));
      }
    }
    return lines;
  }

  public ResultsTable appendTo(ResultsTable results) {
    Set<String> numeric = new LinkedHashSet<>();
    for (Map<String, Object> row : rows) {
      results.incrementCounter();
      row.forEach(
          (column, cell) -> {
            if (cell instanceof Double) {
              results.addValue(column, (Double) cell);
              numeric.add(column);
            } else {
              results.addValue(column, (String) cell);
            }
          });
    }
    for (String column : numeric) {
      results.setDecimalPlaces(results.getColumnIndex(column), decimals(results.getColumn(column)));
    }
    return results;
  }

  private static String text(Object cell) {
    if (cell instanceof String) {
      return (String) cell;
    }
    double number = (Double) cell;
    return number == Math.rint(number) ? Numbers.exact(number) : Numbers.brief(number);
  }

  /** Decimal places that show six digits of each number; negative for scientific notation. */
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
}
