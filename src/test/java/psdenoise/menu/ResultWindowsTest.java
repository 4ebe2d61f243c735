package psdenoise.menu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import org.junit.jupiter.api.Test;
import psdenoise.Commands;

class ResultWindowsTest {
  @Test
  void onlyTheMethodsSentenceIsWrappedAndNoWordIsLost() {
    ImagePlus result = Commands.denoise(Commands.hyperstack(16, 1, 1, 1), "");
    String whole = result.getInfoProperty();
    ResultWindows.wrapMethods(result);
    String wrapped = result.getInfoProperty();
    assertEquals(whole, wrapped.replace("\n  ", " "));
    assertTrue(
        wrapped.matches("(?s).*\nPS Denoise methods: [^\n]{1,40}(\n  [^\n]{1,60}){4,}\nPS .*"),
        wrapped);
  }
}
