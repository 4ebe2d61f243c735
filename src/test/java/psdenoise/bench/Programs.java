package psdenoise.bench;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;

/** Starts what is timed in a process of its own. */
final class Programs {
  static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";
  static final Path ROOT = Path.of(System.getProperty("psdenoise.root"));

  private Programs() {}

  /** The options of a Java that has its memory already, and keeps to one kernel. */
  static List<String> warm(boolean vector) {
    return List.of(
        "-Xms1g",
        "-Xmx1g",
        "-XX:+AlwaysPreTouch",
        VECTOR_MODULE,
        "-Dpsdenoise.kernel=" + (vector ? "vector" : "portable"));
  }

  static ProcessBuilder java(Class<?> program, List<String> options, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Djava.awt.headless=true");
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), program.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  /** A program of the benchmark on the Java in JAVA8_HOME, compiled for that into a folder. */
  static ProcessBuilder onJava8(Class<?> program, Path folder, String... arguments)
      throws IOException {
    String source = "src/test/java/" + program.getName().replace('.', '/') + ".java";
    String classes = folder + File.pathSeparator + System.getProperty("java.class.path");
    String[] flags = {
      "--release=8",
      "-proc:none",
      "-cp",
      classes,
      "-d",
      folder.toString(),
      ROOT.resolve(source).toString()
    };
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, flags) != 0) {
      throw new IOException(source + " does not compile as Java 8");
    }
    String java = Path.of(System.getenv("JAVA8_HOME"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(java, "-Djava.awt.headless=true", "-cp", classes, program.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  /**
   * The command line, which is built first. With {@code vector} it starts as it does by default.
   */
  static ProcessBuilder denoise(boolean vector, Path input, Path output, String... flags)
      throws IOException, InterruptedException {
    String launcher = ROOT.resolve("bin").resolve("ps-denoise").toString();
    output(new ProcessBuilder(launcher, "--version"));
    List<String> command =
        new ArrayList<>(List.of(launcher, "denoise", input.toString(), output.toString()));
    command.addAll(List.of(flags));
    ProcessBuilder process = new ProcessBuilder(command);
    process.environment().put("JAVA_OPTS", vector ? "" : "-Dpsdenoise.kernel=portable");
    return process;
  }

  /** From the start of a process to its end. */
  static double seconds(ProcessBuilder process) throws IOException, InterruptedException {
    long start = System.nanoTime();
    output(process);
    return (System.nanoTime() - start) / 1e9;
  }

  static double printedNumber(ProcessBuilder process) throws IOException, InterruptedException {
    return Double.parseDouble(output(process));
  }

  static String output(ProcessBuilder builder) throws IOException, InterruptedException {
    Process process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(builder.command() + " failed");
    }
    return printed;
  }
}
