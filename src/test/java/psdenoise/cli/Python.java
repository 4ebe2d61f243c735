package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import psdenoise.Images;

/** Debian's Python, whose libraries write and read files independently of us. */
final class Python {
  private static final String PROGRAM = "/usr/bin/python3";

  private Python() {}

  /** Runs a script of the test resources in a folder, and returns the lines that it prints. */
  static List<String> run(String script, Path folder, String... arguments)
      throws IOException, InterruptedException {
    assumeTrue(Files.isExecutable(Path.of(PROGRAM)) || System.getenv("CI") != null, "no Python");
    List<String> command =
        new ArrayList<>(List.of(PROGRAM, Images.resource("python/" + script).toString()));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assumeTrue(!printed.contains("ModuleNotFoundError") || System.getenv("CI") != null, printed);
    assertEquals(0, process.waitFor(), printed);
    return printed.lines().toList();
  }
}
