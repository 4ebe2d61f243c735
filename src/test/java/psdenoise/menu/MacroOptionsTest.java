package psdenoise.menu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.check.BadInputException;

class MacroOptionsTest {
  @Test
  void readsFlagsBracketsAndAnyCase() {
    assertEquals(
        Map.of(
            "hmax", "3", "maxni", "true", "weightsum", "false", "spacing", "1, 1, 2", "sigma", ""),
        MacroOptions.parse(" HMax=3  maxni weightsum=false spacing=[1, 1, 2] sigma= "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"spacing=[1,1", "hmax=2 hmax=3", "=4", "a=[b]c"})
  void refusesWhatItCannotRead(String options) {
    assertThrows(BadInputException.class, () -> MacroOptions.parse(options));
  }
}
