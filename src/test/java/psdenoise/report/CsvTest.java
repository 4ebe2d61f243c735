package psdenoise.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "=A1",
        " +x",
        "-ctrl",
        "@a",
        "001",
        "1E5",
        "1e-5",
        "3-4",
        "1/2",
        "12:30",
        "5%",
        "Oct4",
        "SEPT2",
        "1 March",
        "TRUE",
        "#N/A",
        "2024-01-02T10:00",
        "3 pm"
      })
  void whatASpreadsheetWouldConvertGetsAnApostrophe(String name) {
    assertEquals("\"'" + name + '"', Csv.text(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "001.tif", "3-4.tif", "DAPI", "488 nm", "E5", "T1", "March", "a,b"})
  void otherTextIsOnlyQuoted(String name) {
    assertEquals('"' + name + '"', Csv.text(name));
  }

  @Test
  void quotesAndLineBreaksCannotEndACell() {
    assertEquals("\"a\"\",b c\"", Csv.text("a\",b\nc"));
    assertEquals("\"' =1\"", Csv.text("\t=1"));
  }
}
