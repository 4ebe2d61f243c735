package psdenoise.install;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Images;
import psdenoise.cli.BioFormatsTest;
import psdenoise.commands.support.Version;

/** The command line's own package, away from the source and from Maven. */
class CommandLineZipIT {
  private static final String NAME = "ps-denoise-cli-" + Version.get();

  @TempDir Path folder;
  private Path home;

  @BeforeEach
  void unzip() throws IOException, InterruptedException {
    Path place = Files.createDirectory(folder.resolve("my programs"));
    Installation.finish(
        new ProcessBuilder(
            "unzip",
            "-q",
            Path.of("target", NAME + ".zip").toAbsolutePath().toString(),
            "-d",
            place.toString()),
        folder);
    home = place.resolve(NAME);
  }

  /** Without bash, the launcher takes its other way. */
  @ParameterizedTest
  @ValueSource(strings = {"bash", "sh"})
  void itRunsWithJavaAloneAndWritesNothingInItsFolder(String shell)
      throws IOException, InterruptedException {
    Path tools = Files.createDirectory(folder.resolve("tools"));
    for (String tool : List.of(shell, "dirname", "readlink", "grep", "cat")) {
      Files.createSymbolicLink(
          tools.resolve(tool),
          Path.of(Files.exists(Path.of("/bin", tool)) ? "/bin" : "/usr/bin", tool));
    }
    Files.createSymbolicLink(
        tools.resolve("java"), Path.of(System.getProperty("java.home"), "bin", "java"));
    Files.copy(Images.resource("formats/zstd.tif"), folder.resolve("a b.tif"));
    List<Path> before = filesIn(home);
    ProcessBuilder launcher =
        new ProcessBuilder(
            home.resolve("bin/ps-denoise").toString(), "denoise", "a b.tif", "c d.ome.tif");
    launcher.environment().clear();
    launcher.environment().put("PATH", tools.toString());
    String printed = Installation.finish(launcher, folder);
    assertEquals(shell.equals("sh"), printed.contains("WARNING"), printed);
    assertEquals(
        99.5, IJ.openImage(folder.resolve("c d.ome.tif").toString()).getStatistics().mean, 0.5);
    assertEquals(before, filesIn(home));
  }

  @Test
  void bioFormatsInItsFolderIsFoundAndLogsNothing() throws IOException, InterruptedException {
    Path jar = BioFormatsTest.jar();
    Files.createSymbolicLink(
        Files.createDirectory(home.resolve("bioformats")).resolve(jar.getFileName()), jar);
    Files.createFile(folder.resolve("a.fake"));
    String printed =
        Installation.finish(
            new ProcessBuilder(
                home.resolve("bin/ps-denoise").toString(),
                "denoise",
                "a.fake",
                "a.tif",
                "--hmax=2"),
            folder);
    assertTrue(printed.lines().allMatch(line -> line.startsWith("ps-denoise: ")), printed);
    assertEquals(512, IJ.openImage(folder.resolve("a.tif").toString()).getWidth());
  }

  @Test
  void anOldJavaIsNamed() throws IOException, InterruptedException {
    Path java = Files.createDirectories(folder.resolve("old/bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho java.base@11.0.2\n").toFile().setExecutable(true);
    ProcessBuilder launcher =
        new ProcessBuilder(home.resolve("bin/ps-denoise").toString()).redirectErrorStream(true);
    launcher.environment().put("JAVA_HOME", folder.resolve("old").toString());
    Process process = launcher.start();
    assertTrue(
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .contains("is too old; install Java 17"));
    assertEquals(1, process.waitFor());
  }

  @Test
  void bashCompletesAFlag() throws IOException, InterruptedException {
    String script =
        "source \"$0\"; COMP_WORDS=(ps-denoise denoise --skip); COMP_CWORD=2;"
            + " COMP_LINE=\"${COMP_WORDS[*]}\"; _complete_ps-denoise 2>/dev/null; echo"
            + " \"${COMPREPLY[@]}\"";
    assertEquals(
        "--skip-existing",
        Installation.finish(
                new ProcessBuilder(
                    "bash", "-c", script, home.resolve("completion/ps-denoise.bash").toString()),
                folder)
            .strip());
  }

  @Test
  void bothZipsCarryTheTermsOfEachLibrary() throws IOException {
    new Installation(folder);
    for (Path root : List.of(home, folder.resolve("ps-denoise"))) {
      List<String> lines = new ArrayList<>();
      for (Path list : filesIn(root.resolve("licenses"))) {
        lines.addAll(
            list.toString().endsWith("-libraries.txt") ? Files.readAllLines(list) : List.of());
      }
      List<Path> libraries =
          filesIn(root.resolve("lib")).stream()
              .filter(jar -> !jar.endsWith("PS_Denoise-cli.jar"))
              .toList();
      assertTrue(libraries.size() >= 4);
      for (Path jar : libraries) {
        String start = jar.getFileName() + ": ";
        String terms =
            lines.stream()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .orElseThrow(() -> new AssertionError(jar))
                .substring(start.length());
        assertTrue(
            terms.equals("public domain")
                || Files.size(root.resolve("licenses").resolve(terms)) > 500,
            jar + terms);
      }
    }
  }

  private static List<Path> filesIn(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
