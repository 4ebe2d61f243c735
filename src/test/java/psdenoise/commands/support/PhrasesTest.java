package psdenoise.commands.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class PhrasesTest {
  @Test
  void numbersBecomeRangesAndExceptionsAreCounted() {
    assertEquals(
        List.of("gain 2.5E-4 to 10, offset -3 to 99", "lambda 3", "padding left in 1 of 3 images"),
        Phrases.merged(
            List.of(
                List.of("gain 10, offset -3", "lambda 3"),
                List.of("gain 9.5, offset 99", "lambda 3", "padding left"),
                List.of("gain 2.5E-4, offset 0", "lambda 3"))));
  }
}
