package psdenoise.bench;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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

/** Times the classic method against R, and its kernels alone. */
final class ClassicBenchmark {
  private static final int THREADS = Runtime.getRuntime().availableProcessors();
  private static final int FRAMES = 32;
  private static final int ROUNDS = 3;
  private static final int COLD_RUNS = 5;
  private final Path folder;
  private final boolean withR;

  ClassicBenchmark(Path folder) throws InterruptedException {
    this.folder = folder;
    withR = RPeer.isInstalled();
  }

  void print() throws IOException, InterruptedException, RunnerException {
    Markdown.header(
        "Case",
        withR ? "R aws, s" : "Plain scalar code, s",
        "Portable, s",
        "Vector, s",
        "Portable, times as fast",
        "Vector, times as fast");
    ProcessBuilder portable = commandLine(false);
    ProcessBuilder vector = commandLine(true);
    row(
        "Command line on " + FRAMES + " frames of the next case, per frame",
        new Turns(
            ROUNDS,
            () -> peer(Workload.GAUSSIAN),
            () -> Programs.seconds(portable) / FRAMES,
            () -> Programs.seconds(vector) / FRAMES));
    for (Workload workload : Workload.values()) {
      row(
          workload.title,
          new Turns(
              ROUNDS,
              () -> peer(workload),
              () -> call(workload, false),
              () -> call(workload, true)));
    }
    Markdown.header("Measure", "Portable", "Vector");
    Markdown.row(
        THREADS + " threads over one, Gaussian case",
        "%.2f",
        Programs.printedNumber(Programs.java(ThreadGain.class, Programs.warm(false))),
        Programs.printedNumber(Programs.java(ThreadGain.class, Programs.warm(true))));
    for (Method method : Method.values()) {
      printFirstClick(method);
    }
    printKernels();
    printVariants();
  }

  private static void row(String title, Turns turns) {
    Markdown.row(
        title, turns.time(0), turns.time(1), turns.time(2), turns.ratio(0, 1), turns.ratio(0, 2));
  }

  private double peer(Workload workload) throws IOException, InterruptedException {
    return withR
        ? RPeer.seconds(workload.peerCall, workload.image(workload.shape), THREADS)
        : workload.plainSeconds();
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

  private static void printVariants() throws IOException, InterruptedException {
    Markdown.header("Time over that of the Gaussian case", "Portable", "Vector");
    for (Variant variant : Variant.values()) {
      Markdown.row(
          variant.title,
          Programs.output(Programs.java(VariantCost.class, Programs.warm(false), variant.name())),
          Programs.output(Programs.java(VariantCost.class, Programs.warm(true), variant.name())));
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
        .warmupTime(TimeValue.seconds(4))
        .measurementIterations(5)
        .measurementTime(TimeValue.milliseconds(400))
        .shouldFailOnError(true)
        .jvmArgs(Programs.warm(vector).toArray(String[]::new));
  }

  private static double median(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getPercentile(50);
  }

  private ProcessBuilder commandLine(boolean vector) throws IOException, InterruptedException {
    Path input = folder.resolve("classic.tif");
    ShortProcessor frame =
        new FloatProcessor(1024, 1024, Images.flat(Workload.GAUSSIAN.image(1024, 1024)))
            .convertToShortProcessor(false);
    ImageStack frames = new ImageStack();
    IntStream.range(0, FRAMES).forEach(i -> frames.addSlice(frame));
    IJ.saveAsTiff(new ImagePlus("frames", frames), input.toString());
    return Programs.denoise(
        vector,
        input,
        folder.resolve("out.tif"),
        "--method=classic",
        "--sigma=4",
        "--hmax=12",
        "--axes=xy");
  }

  private static void printFirstClick(Method method)
      throws IOException, InterruptedException, RunnerException {
    Turns turns =
        new Turns(
            COLD_RUNS,
            () -> Programs.printedNumber(Programs.java(FirstClick.class, List.of(), method.name())),
            () ->
                Programs.printedNumber(
                    Programs.java(
                        FirstClick.class, List.of(Programs.VECTOR_MODULE), method.name())));
    Markdown.row(
        "First call on 512², " + method.name().toLowerCase(Locale.ROOT) + ", s",
        "%.2f",
        turns.median(0),
        turns.median(1));
  }
}
