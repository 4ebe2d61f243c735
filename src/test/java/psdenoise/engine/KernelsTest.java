package psdenoise.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Images;
import psdenoise.PropagationSeparation;
import psdenoise.family.Family;

@Tag("kernel")
class KernelsTest {
  @ParameterizedTest
  @ValueSource(strings = {"1", "37", "9000", "301,70", "33,18,21", "7,6,5,4"})
  void theKernelsAgreeToTheLastBit(String lengths) {
    assumeTrue(Kernels.vector().isPresent(), "this Java runs without the vector module");
    int[] shape = Arrays.stream(lengths.split(",")).mapToInt(Integer::parseInt).toArray();
    for (String patch : List.of("none", "largest", "summed")) {
      for (double level : new double[] {0, 4, 1e6}) {
        try (SampleStep step =
            new SampleStep(
                level == 0 ? Family.gaussian(1) : Family.poisson(),
                Math.max(level, 4),
                patch,
                3.2,
                0.05,
                shape)) {
          assertArrayEquals(
              step.run(new PortableKernel()),
              step.run(Kernels.vector().orElseThrow()),
              patch + " at " + level);
        }
      }
    }
  }

  @Test
  void theReportNamesTheKernelThatRan() {
    PropagationSeparation.withDefaults().denoise(Images.noisyEdge(1, 20, 20));
    assertEquals(
        Kernels.vector().isPresent() ? "The vector kernel ran." : "The portable kernel ran.",
        Kernels.report());
  }
}
