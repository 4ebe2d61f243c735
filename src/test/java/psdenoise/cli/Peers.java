package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import psdenoise.Images;

/**
 * Other programs that write and read files. Outside CI, a test is skipped if its peer is missing.
 */
final class Peers {
  private static final String PYTHON = "/usr/bin/python3";
  private static final Path ZARRITA = Path.of("src/test/zarrita").toAbsolutePath();

  private Peers() {}

  /**
   * Runs a script of the test resources in a folder with Debian's Python, and returns the lines
   * that it prints.
   */
  static List<String> python(String script, Path folder, String... arguments)
      throws IOException, InterruptedException {
    assumeInstalled(Files.isExecutable(Path.of(PYTHON)), "Python");
    return run(
        folder,
        Stream.concat(
                Stream.of(PYTHON, Images.resource("python/" + script).toString()),
                Stream.of(arguments))
            .toList());
  }

  static List<String> zarrita(String action, Path store) throws IOException, InterruptedException {
    assumeInstalled(Files.isDirectory(ZARRITA.resolve("node_modules")), "zarrita");
    return run(ZARRITA, List.of("node", "peer.js", action, store.toString()));
  }

  private static List<String> run(Path folder, List<String> command)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assumeInstalled(!printed.contains("ModuleNotFoundError"), printed);
    assertEquals(0, process.waitFor(), printed);
    return printed.lines().toList();
  }

  private static void assumeInstalled(boolean installed, String what) {
    assumeTrue(installed || System.getenv("CI") != null, "missing: " + what);
  }
}
