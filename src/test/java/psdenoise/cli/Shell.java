package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import psdenoise.blocks.Cluster;

/** One run of the command line. */
public record Shell(int exitCode, String out, String err) {
  /** Paths may be mixed in; text is split at spaces. */
  public static Shell run(Object... words) {
    return on(Cluster.LOCAL, words);
  }

  static Shell on(Cluster cluster, Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] arguments =
        Arrays.stream(words)
            .flatMap(
                word ->
                    word instanceof Path
                        ? Stream.of(word.toString())
                        : Arrays.stream(word.toString().split(" ")))
            .filter(word -> !word.isEmpty())
            .toArray(String[]::new);
    int exitCode =
        Main.run(
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            false,
            cluster,
            arguments);
    return new Shell(
        exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  public Shell succeeds() {
    assertEquals(0, exitCode, err);
    return this;
  }

  public void isRefused(String cause) {
    assertEquals(2, exitCode, err);
    assertTrue(err.contains(cause), err);
    assertFalse(err.contains("\tat "), err);
  }

  static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
