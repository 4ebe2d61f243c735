package psdenoise.script;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.check.BadInputException;
import psdenoise.imagej.CellPhantom;

class PSDenoiseTest {
  private final ImagePlus image = Commands.hyperstack(16, 2, 3, 1);

  @ParameterizedTest
  @ValueSource(strings = {"", "purpose=measure output=same", "channels=joint psf=[2.5]"})
  void itGivesWhatTheCommandGives(String options) {
    ImagePlus expected = Commands.denoise(image, options.replaceAll("[\\[\\]]", ""));
    ImagePlus result = PSDenoise.run(image, options);
    assertArrayEquals(Images.flat(expected), Images.flat(result));
    assertArrayEquals(image.getDimensions(), result.getDimensions());
    assertEquals(expected.getInfoProperty(), result.getInfoProperty());
  }

  @ParameterizedTest
  @CsvSource({"hamx=3,no option 'hamx'", "uncertainty,further image", "at=[1,cannot be read"})
  void aMistakeIsRefusedWithItsCause(String options, String cause) {
    String message =
        assertThrows(BadInputException.class, () -> PSDenoise.run(image, options)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aWarningIsLogged() {
    List<String> logged = new ArrayList<>();
    Logger logger = Logger.getLogger("psdenoise");
    logger.setFilter(entry -> !logged.add(entry.getMessage()));
    try {
      PSDenoise.run(CellPhantom.noisy(), "");
      assertEquals(List.of(), logged);
      PSDenoise.run(CellPhantom.noisy(), "sigma=500");
    } finally {
      logger.setFilter(null);
    }
    assertTrue(logged.get(0).contains("times what you gave"), logged.toString());
  }
}
