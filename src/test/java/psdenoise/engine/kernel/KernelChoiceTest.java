package psdenoise.engine.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import psdenoise.Images;
import psdenoise.Method;
import psdenoise.PropagationSeparation;
import psdenoise.family.Family;

/** The vector kernel is loaded by its name and taken up by itself, and either can fail silently. */
class KernelChoiceTest {
  /** Works on until the vector kernel takes over, for many times as long as that should need. */
  static final class LongWork {
    private LongWork() {}

    public static void main(String[] arguments) {
      PropagationSeparation classic =
          PropagationSeparation.of(Family.gaussian(1)).withMethod(Method.CLASSIC).withThreads(1);
      classic.denoise(Images.noisyEdge(1, 64, 64));
      report();
      Img<FloatType> large = Images.noisyEdge(1, 1024, 1024);
      for (int run = 0; run < 40 && !KernelChoice.vectorHasRun(); run++) {
        classic.denoise(large);
      }
      report();
    }

    private static void report() {
      System.out.println(
          "The vector kernel is on: "
              + KernelChoice.hasVectorKernel()
              + "; it ran: "
              + KernelChoice.vectorHasRun());
    }
  }

  @Test
  @Tag("kernel")
  @Tag("agreement")
  void theVectorKernelLoadsWhereverJavaHasItsModule() {
    assertEquals(
        ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent(),
        KernelChoice.vector().isPresent());
  }

  @Test
  void itLeavesShortWorkAloneAndTakesOverLongWork() throws IOException, InterruptedException {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                LongWork.class.getName())
            .redirectErrorStream(true)
            .start();
    String printed = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, java.waitFor(), printed);
    assertEquals(
        List.of(
            "The vector kernel is on: true; it ran: false",
            "The vector kernel is on: true; it ran: true"),
        printed.lines().filter(line -> line.startsWith("The ")).toList());
  }
}
