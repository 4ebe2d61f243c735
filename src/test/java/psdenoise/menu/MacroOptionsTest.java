package psdenoise.menu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.OptionText;

class MacroOptionsTest {
  @Test
  void readsFlagsBracketsAndAnyCase() {
    assertEquals(
        Map.of(
            "hmax", "3", "maxni", "true", "weightsum", "false", "spacing", "1, 1, 2", "sigma", ""),
        OptionText.parse(
            " HMax=3  maxni weightsum=false spacing=[1, 1, 2] sigma= ", name -> Optional.empty()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"spacing=[1,1", "hmax=2 hmax=3", "=4", "a=[b]c", "a=[[b]", "hmax=&h"})
  void refusesWhatItCannotRead(String options) {
    assertThrows(
        BadInputException.class, () -> OptionText.parse(options, name -> Optional.empty()));
  }

  @Test
  void readsWhatImageJsOwnCommandsAccept() {
    assertEquals(
        Map.of("hmax", "4", "scratch", "/data/run [2]/a b", "at", "1, 2"),
        OptionText.parse(
            "hmax=&h scratch=[/data/run [2]/a b] at='1, 2'",
            name -> Optional.of("4").filter(unused -> name.equals("h"))));
  }
}
