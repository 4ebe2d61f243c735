package psdenoise.install;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import psdenoise.commands.support.Version;

/** A bare ImageJ in a folder of its own, with the package unzipped into it. */
final class Installation {
  private final Path folder;
  private Path javaHome = Path.of(System.getProperty("java.home"));

  Installation(Path folder) throws IOException {
    this.folder = folder;
    Files.copy(Path.of("target/lib/ij.jar"), folder.resolve("ij.jar"));
    try (ZipInputStream zip =
        new ZipInputStream(
            Files.newInputStream(Path.of("target", "ps-denoise-" + Version.get() + ".zip")))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (!entry.isDirectory()) {
          Files.createDirectories(folder.resolve(entry.getName()).getParent());
          Files.copy(zip, folder.resolve(entry.getName()));
        }
      }
    }
  }

  /** Makes it run on the Java that JAVA8_HOME names, or skips the test. */
  Installation onJava8() {
    String home = System.getenv("JAVA8_HOME");
    assertTrue(home != null || System.getenv("CI") == null, "CI must have a Java 8");
    assumeTrue(home != null, "JAVA8_HOME names no Java 8");
    javaHome = Path.of(home);
    return this;
  }

  /** Compiles a program against the installed jars alone, and runs it without a display. */
  String program(String name, String source) throws IOException, InterruptedException {
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    String path = String.join(File.pathSeparator, ".", "ij.jar", "plugins/*", "ps-denoise/lib/*");
    String javac = Path.of(System.getProperty("java.home"), "bin", "javac").toString();
    finish(
        new ProcessBuilder(javac, "--release", "8", "-proc:none", "-cp", path, file.toString()),
        folder);
    String java = javaHome.resolve("bin/java").toString();
    return finish(new ProcessBuilder(java, "-Djava.awt.headless=true", "-cp", path, name), folder);
  }

  static void assumeDisplay() {
    boolean present = System.getenv("DISPLAY") != null || !IJ.isLinux();
    assertTrue(present || System.getenv("CI") == null, "CI must have a display");
    assumeTrue(present, "no display");
  }

  /** With ImageJ's main window. Returns what was printed. */
  String withDisplay(String macro) throws IOException, InterruptedException {
    assumeDisplay();
    return java(
        List.of(),
        "ij.ImageJ",
        "-port0",
        "-ijpath",
        folder.toString(),
        "-macro",
        saved(macro + "\nrun('Quit');"));
  }

  String inBatchMode(Path macro, String argument) throws IOException, InterruptedException {
    assumeDisplay();
    return java(
        List.of(),
        "ij.ImageJ",
        "-port0",
        "-ijpath",
        folder.toString(),
        "-batch",
        macro.toString(),
        argument);
  }

  String inBatchMode(String macro) throws IOException, InterruptedException {
    return inBatchMode(Path.of(saved(macro)), "");
  }

  /** In the headless ImageJ that Fiji uses. */
  String headless(String macro, String... javaOptions) throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of(javaOptions));
    arguments.addAll(
        List.of(
            "-Djava.awt.headless=true",
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            HeadlessImageJ.class.getName(),
            saved(macro)));
    return java(
        List.of(
            HeadlessImageJ.class,
            net.imagej.patcher.LegacyEnvironment.class,
            javassist.ClassPool.class),
        arguments.toArray(String[]::new));
  }

  String java(List<Class<?>> alsoOnPath, String... arguments)
      throws IOException, InterruptedException {
    String path =
        Stream.concat(
                Stream.of(folder.resolve("ij.jar").toString()),
                alsoOnPath.stream()
                    .map(
                        type ->
                            Path.of(
                                    URI.create(
                                        type.getProtectionDomain()
                                            .getCodeSource()
                                            .getLocation()
                                            .toString()))
                                .toString()))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command =
        new ArrayList<>(
            List.of(
                javaHome.resolve("bin/java").toString(),
                "-cp",
                path,
                "-Duser.home=" + folder,
                "-Dplugins.dir=" + folder));
    command.addAll(List.of(arguments));
    return finish(new ProcessBuilder(command), folder);
  }

  static String finish(ProcessBuilder builder, Path folder)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile(folder, "process", ".log");
    Process process =
        builder
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    boolean ended = process.waitFor(3, TimeUnit.MINUTES);
    process.destroyForcibly();
    String printed = Files.readString(log, StandardCharsets.ISO_8859_1);
    assertTrue(ended && process.exitValue() == 0, printed);
    return printed;
  }

  private String saved(String macro) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "macro", ".ijm"), macro).toString();
  }
}
