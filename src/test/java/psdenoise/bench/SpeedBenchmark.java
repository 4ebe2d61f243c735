package psdenoise.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;
import psdenoise.io.Folders;

/**
 * Prints the speed tables of the docs: those of the "defaults", of the "classic" method, or both.
 */
public final class SpeedBenchmark {
  private SpeedBenchmark() {}

  public static void main(String[] arguments)
      throws IOException, InterruptedException, RunnerException {
    List<String> parts =
        arguments.length == 0 ? List.of("defaults", "classic") : List.of(arguments);
    System.out.println(
        "Java "
            + Runtime.version()
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " threads.");
    Path folder = Files.createTempDirectory("speed");
    try {
      for (String part : parts) {
        switch (part) {
          case "defaults" -> new DefaultsBenchmark(folder).print();
          case "classic" -> new ClassicBenchmark(folder).print();
          default -> throw new IllegalArgumentException("The parts are defaults and classic.");
        }
      }
    } finally {
      Folders.delete(folder);
    }
  }
}
