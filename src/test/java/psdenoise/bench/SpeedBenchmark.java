package psdenoise.bench;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import psdenoise.Images;
import psdenoise.Method;
import psdenoise.engine.kernel.SampleStep;

/** Prints the speed tables of the docs. */
public final class SpeedBenchmark {
  private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";
  private static final int THREADS = Runtime.getRuntime().availableProcessors();
  private static final int FRAMES = 32;
  private static final int COLD_RUNS = 7;

  private SpeedBenchmark() {}

  public static void main(String[] arguments)
      throws IOException, InterruptedException, RunnerException {
    boolean withR = RPeer.isInstalled();
    System.out.println(
        "Java "
            + Runtime.version()
            + ", "
            + THREADS
            + " threads. Baseline: "
            + (withR
                ? "R aws."
                : "the plain scalar implementation on one thread, as R aws is not installed."));
    Markdown.header(
        "Case", "Baseline, s", "Portable, s", "Vector, s", "Portable ratio", "Vector ratio");
    Map<Workload, double[]> seconds = new EnumMap<>(Workload.class);
    for (Workload workload : Workload.values()) {
      double peer =
          withR
              ? RPeer.seconds(workload.peerCall, workload.image(workload.shape), THREADS)
              : workload.plainSeconds();
      double[] row = {peer, call(workload, false), call(workload, true)};
      seconds.put(workload, row);
      Markdown.row(
          workload.title,
          Markdown.text("%.1f", peer),
          Markdown.text("%.3f", row[1]),
          Markdown.text("%.3f", row[2]),
          Markdown.text("%.0f×", peer / row[1]),
          Markdown.text("%.0f×", peer / row[2]));
    }
    double[] gaussian = seconds.get(Workload.GAUSSIAN);
    Markdown.header("Measure", "Portable", "Vector");
    Markdown.row(
        THREADS + " threads over one, first case",
        "%.2f×",
        inNewJava(ThreadGain.class, warmOptions(false)),
        inNewJava(ThreadGain.class, warmOptions(true)));
    Markdown.row(
        "Command line on " + FRAMES + " such frames, over the baseline per frame",
        "%.0f×",
        FRAMES * gaussian[0] / commandLine(false),
        FRAMES * gaussian[0] / commandLine(true));
    for (Method method : Method.values()) {
      Markdown.row(
          "First call on 512², " + method.name().toLowerCase(Locale.ROOT) + ", s",
          "%.2f",
          firstClick(method));
    }
    printKernels();
    printVariants(gaussian);
  }

  private static void printKernels() throws RunnerException {
    for (String form : List.of("gaussian", "poisson", "patch")) {
      try (SampleStep step = Timings.Loop.step(form)) {
        double pairs = step.pairs() / 1e9;
        Markdown.row(
            "Kernel alone, " + form + ", 10⁹ pairs a second and core",
            "%.1f",
            pairs / median(options("kernel", false).param("form", form)),
            pairs / median(options("kernel", true).param("form", form)));
      }
    }
  }

  private static void printVariants(double[] gaussian) throws RunnerException {
    Markdown.header("Time over that of the first case", "Portable", "Vector");
    for (Variant variant : Variant.values()) {
      Markdown.row(
          variant.title,
          "%.1f",
          median(options("variant", false).param("variant", variant.name())) / gaussian[1],
          median(options("variant", true).param("variant", variant.name())) / gaussian[2]);
    }
  }

  private static double call(Workload workload, boolean vector) throws RunnerException {
    return median(options("call", vector).param("workload", workload.name()));
  }

  private static ChainedOptionsBuilder options(String method, boolean vector) {
    return new OptionsBuilder()
        .include("Timings." + method)
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.SECONDS)
        .forks(1)
        .verbosity(VerboseMode.SILENT)
        // Even when silent, it passes on each fork's warning about the vector module.
        .output(ProcessBuilder.Redirect.DISCARD.file().getPath())
        .warmupIterations(1)
        .warmupTime(TimeValue.seconds(6))
        .measurementIterations(5)
        .measurementTime(TimeValue.milliseconds(800))
        .shouldFailOnError(true)
        .jvmArgs(warmOptions(vector).toArray(String[]::new));
  }

  private static List<String> warmOptions(boolean vector) {
    return List.of(
        "-Xms1g",
        "-Xmx1g",
        "-XX:+AlwaysPreTouch",
        VECTOR_MODULE,
        "-Dpsdenoise.kernel=" + (vector ? "vector" : "portable"));
  }

  private static double median(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getPercentile(50);
  }

  private static double commandLine(boolean vector) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("frames");
    Path input = folder.resolve("in.tif");
    Path output = folder.resolve("out.tif");
    ShortProcessor frame =
        new FloatProcessor(1024, 1024, Images.flat(Workload.GAUSSIAN.image(1024, 1024)))
            .convertToShortProcessor(false);
    ImageStack frames = new ImageStack();
    IntStream.range(0, FRAMES).forEach(i -> frames.addSlice(frame));
    IJ.saveAsTiff(new ImagePlus("frames", frames), input.toString());
    String launcher = Path.of(System.getProperty("psdenoise.root"), "bin", "ps-denoise").toString();
    output(new ProcessBuilder(launcher, "--version"));
    ProcessBuilder process =
        new ProcessBuilder(
            launcher,
            "denoise",
            input.toString(),
            output.toString(),
            "--method=classic",
            "--sigma=4",
            "--hmax=12",
            "--axes=xy");
    process.environment().put("JAVA_OPTS", vector ? "" : "-Dpsdenoise.kernel=portable");
    long start = System.nanoTime();
    output(process);
    double seconds = (System.nanoTime() - start) / 1e9;
    for (Path path : List.of(input, output, folder)) {
      Files.delete(path);
    }
    return seconds;
  }

  /** Without and with the module, in turn, so that a busy spell hits both. */
  private static double[] firstClick(Method method) throws IOException, InterruptedException {
    double[][] seconds = new double[2][COLD_RUNS];
    for (int run = 0; run < 2 * COLD_RUNS; run++) {
      seconds[run % 2][run / 2] =
          inNewJava(
              FirstClick.class,
              List.of(run % 2 == 0 ? "--add-modules=java.base" : VECTOR_MODULE),
              method.name());
    }
    return Arrays.stream(seconds).mapToDouble(runs -> new Median().evaluate(runs)).toArray();
  }

  /** The number that a program prints. */
  private static double inNewJava(Class<?> program, List<String> options, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), program.getName()));
    command.addAll(List.of(arguments));
    return Double.parseDouble(output(new ProcessBuilder(command)));
  }

  private static String output(ProcessBuilder builder) throws IOException, InterruptedException {
    Process process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(builder.command() + " failed");
    }
    return printed;
  }
}
