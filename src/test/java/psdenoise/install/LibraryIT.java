package psdenoise.install;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs outside the checkout, with nothing but the installed package. */
class LibraryIT {
  @TempDir Path folder;

  @Test
  void theManualsProgramDenoisesACellFromItsMarginAlone() throws IOException, InterruptedException {
    String source =
        Stream.of(Files.readString(Path.of("docs/library.md")).split("```(java)?"))
            .filter(block -> block.contains("class OneCell"))
            .findFirst()
            .orElseThrow();
    String printed = new Installation(folder).program("OneCell", source);
    assertTrue(figure("margin", printed) <= 128, printed);
    assertEquals(2, figure("most reads of a pixel within it", printed));
    assertEquals(0, figure("most reads of any other", printed));
    assertEquals(0, figure("difference in sigmas", printed), 0.01);
  }

  @Test
  void aScriptNeedsOneLineAndNoImageJOnJava8() throws IOException, InterruptedException {
    String printed =
        new Installation(folder)
            .onJava8()
            .program(
                "OneLine",
                """
                public class OneLine {
                  public static void main(String[] arguments) {
                    ij.ImagePlus noisy = ij.IJ.createImage("noise", "16-bit noise", 96, 96, 2);
                    ij.ImagePlus result = psdenoise.script.PSDenoise.run(noisy, "axes=xy");
                    System.out.println("left: " + result.getStatistics().stdDev / noisy.getStatistics().stdDev);
                  }
                }
                """);
    assertEquals(0, figure("left", printed), 0.2);
  }

  private static double figure(String name, String printed) {
    Matcher line = Pattern.compile("(?m)^" + name + ": (.*)$").matcher(printed);
    assertTrue(line.find(), printed);
    return Double.parseDouble(line.group(1));
  }
}
