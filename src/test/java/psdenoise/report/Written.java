package psdenoise.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The two files of a report, read back. Each row has its cells by their columns. */
record Written(String html, List<Map<String, String>> rows) {
  private static final Pattern CELL = Pattern.compile("\\G(?:\"((?:[^\"]|\"\")*+)\"|([^,\"]*)),");

  static Written at(Path page) throws IOException {
    Path table = page.resolveSibling(page.getFileName().toString().replace(".html", ".csv"));
    List<String> lines = Files.readString(table).replace(Csv.BYTE_ORDER_MARK, "").lines().toList();
    List<String> columns = cells(lines.get(0));
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      List<String> cells = cells(line);
      assertEquals(columns.size(), cells.size(), line);
      Map<String, String> row = new HashMap<>();
      columns.forEach(column -> row.put(column, cells.get(row.size())));
      rows.add(row);
    }
    return new Written(Files.readString(page), rows);
  }

  List<String> column(String name) {
    return rows.stream().map(row -> row.get(name)).toList();
  }

  double number(int row, String column) {
    return Double.parseDouble(rows.get(row).get(column));
  }

  /** The first group of each match in the page. */
  List<String> found(String pattern) {
    return Pattern.compile(pattern).matcher(html).results().map(match -> match.group(1)).toList();
  }

  String attention() {
    return found("<section id=\"attention\">(.*?)</section>").get(0);
  }

  private static List<String> cells(String line) {
    return CELL.matcher(line + ",")
        .results()
        .map(cell -> cell.group(1) == null ? cell.group(2) : cell.group(1).replace("\"\"", "\""))
        .toList();
  }
}
