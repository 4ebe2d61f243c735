package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.Exposure;
import psdenoise.Scene;

/** Runs on a plane of 700² in a Java of their own, which has too little memory at first. */
@Tag("slow")
class SmallHeapTest {
  @TempDir static Path folder;

  @BeforeAll
  static void savePlane() throws IOException {
    Stores.save(
        Exposure.of(Scene.NUCLEI.image(700, 1), 10, false, 1).noisy(), 1, folder.resolve("in.tif"));
  }

  @ParameterizedTest
  @CsvSource({
    "24, Estimating the noise, denoise in.tif a.tif --hmax 2",
    "24, Estimating the noise, denoise in.tif b.tif --method classic --hmax 2",
    "64, Keeping all, denoise in.tif c.tif --method classic --hmax 4 --steps d.tif --stepsums"
        + " e.tif",
    "16, Denoising, denoise in.tif f.tif --method classic --sigma 3 --hmax 2"
  })
  void aRefusalNamesAHeapThatSuffices(int megabytes, String subject, String arguments)
      throws IOException, InterruptedException {
    Shell refused = run(megabytes, arguments);
    refused.isRefused(subject);
    Matcher advice = Pattern.compile("give Java (\\d+)\\S* MB or more").matcher(refused.err());
    assertTrue(advice.find(), refused.err());
    Shell again = run(Integer.parseInt(advice.group(1)), arguments);
    assertEquals(0, again.exitCode(), again.err());
  }

  private static Shell run(int megabytes, String arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + megabytes + "m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Djava.awt.headless=true",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(arguments.split(" ")));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Shell(process.waitFor(), "", printed);
  }
}
