package psdenoise.menu;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import psdenoise.commands.Denoise;
import psdenoise.commands.support.Option;

class DialogWordsTest {
  @Test
  void keysBecomeTheLabelsOfTheDialog() {
    DialogWords words = new DialogWords(Option.of(Denoise.class));
    assertEquals("Hmax \"0.5\" is not valid.", words.apply("hmax=0.5 is not valid."));
    assertEquals(
        "Lambda factor does nothing; leave it at the default.",
        words.apply("ladjust does nothing; leave it out."));
    assertEquals("The file x=1.tif", words.apply("The file x=1.tif"));
  }
}
