package psdenoise;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.IJ;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import psdenoise.family.Family;

/** Agreement with the R package aws 2.5-7. */
class ReferenceTest {
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/reference/cases.tsv", delimiter = '\t', numLinesToSkip = 1)
  void agreesWithR(
      String name,
      String family,
      Double sigma,
      double hmax,
      double lambda,
      String memory,
      double tadjust,
      boolean maxni,
      int patch) {
    Img<FloatType> image = open(name, "input");
    Result result =
        PropagationSeparation.of(
                switch (family) {
                  case "gaussian" -> Family.gaussian(sigma);
                  case "poisson" -> Family.poisson();
                  case "bernoulli" -> Family.bernoulli();
                  default -> Family.exponential();
                })
            .withMethod(Method.CLASSIC)
            .withHmax(hmax)
            .withMemory(Memory.valueOf(memory.toUpperCase(Locale.ROOT)))
            .withTadjust(tadjust)
            .withMaxni(maxni)
            .withPatch(patch)
            .denoise(image);

    assertEquals(lambda, result.lambda(), 1e-9, "default lambda");
    float[] input = Images.flat(image);
    float[] expected = Images.flat(open(name, "estimate"));
    float[] expectedSum = Images.flat(open(name, "weightsum"));
    float[] actual = Images.flat(result.estimate());
    float[] actualSum = Images.flat(result.weightSum());
    int[] present = IntStream.range(0, input.length).filter(i -> !Float.isNaN(input[i])).toArray();
    assertEquals(
        input.length - present.length, Images.stream(actual).filter(Double::isNaN).count());
    double noise =
        new DescriptiveStatistics(
                Arrays.stream(present).mapToDouble(i -> input[i] - expected[i]).toArray())
            .getStandardDeviation();
    DescriptiveStatistics error =
        new DescriptiveStatistics(
            Arrays.stream(present)
                .mapToDouble(i -> Math.abs(actual[i] - expected[i]) / noise)
                .toArray());
    double sumError =
        Arrays.stream(present)
            .mapToDouble(i -> Math.abs(actualSum[i] / expectedSum[i] - 1))
            .average()
            .orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "%-22s mean %.1e, p99 %.1e, weight sums %.1e%n",
        name,
        error.getMean(),
        error.getPercentile(99),
        sumError);
    assertEquals(0, error.getMean(), 0.001, "mean error");
    assertEquals(0, error.getPercentile(99), 0.01, "99th percentile");
    assertEquals(0, sumError, 0.001, "weight sums");
  }

  private static Img<FloatType> open(String name, String kind) {
    return Images.of(
        IJ.openImage(Images.resource("reference/" + name + "." + kind + ".tif").toString()));
  }
}
