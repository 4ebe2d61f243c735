package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.family.Family;

/** The engine against {@link PlainSmoother}, where R offers no reference. */
class PlainAgreementTest {
  @ParameterizedTest(name = "{0} {1}, spacing {2}, patch {4}, missing {5}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gaussian | 40,30       | 1,2.5       | 7   | 0 | 0
          gaussian | 20,18,9     | 1,1,3       | 5   | 0 | 0.1
          gaussian | 14,12,7     | 1.5,1,2     | 3   | 1 | 0.1
          gaussian | 9,8,7,6     | 1,1,2,1     | 3   | 0 | 0
          gaussian | 6,5,4,4     | 1,1,1,1     | 1.8 | 1 | 0
          gaussian | 6,5,5,4,4   | 1,1,1,1,1.2 | 2.5 | 0 | 0
          gaussian | 3,200       | 1,1         | 6   | 0 | 0
          gaussian | 1101,5      | 1,1         | 3   | 0 | 0.1
          gaussian | 140,130     | 1,1         | 2.2 | 2 | 0.1
          gaussian | 300         | 1           | 40  | 3 | 0.1
          poisson  | 20,18,9     | 1,1,3       | 4   | 0 | 0.1
          poisson  | 30,25       | 1,1         | 4   | 1 | 0.1
          poisson  | 6,5,5,4,4   | 1,1,1,1,1   | 2.2 | 0 | 0
          gamma    | 30,25       | 2,1         | 6   | 0 | 0.1
          gamma    | 8,7,6,5     | 1,1,1,1     | 2.5 | 0 | 0
          """)
  void agrees(String name, String lengths, String edges, double hmax, int patch, double missing) {
    int[] shape = Arrays.stream(lengths.split(",")).mapToInt(Integer::parseInt).toArray();
    double[] spacing = Arrays.stream(edges.split(",")).mapToDouble(Double::parseDouble).toArray();
    boolean poisson = name.equals("poisson");
    Random random = new Random(1);
    Img<FloatType> image =
        Images.map(
            Images.noisyEdge(2, Arrays.stream(shape).asLongStream().toArray()),
            y ->
                random.nextDouble() < missing
                    ? Double.NaN
                    : poisson ? Math.rint(y * y / 2) : name.equals("gamma") ? Math.exp(y / 3) : y);
    Family family =
        poisson ? Family.poisson() : name.equals("gamma") ? Family.gamma(9) : Family.gaussian(1);
    DoubleBinaryOperator divergence =
        poisson
            ? (a, b) -> a * Math.log(a / b) - a + b
            : name.equals("gamma")
                ? (a, b) -> 9 * (a / b - 1 - Math.log(a / b))
                : (a, b) -> (a - b) * (a - b) / 2;

    Result result =
        PropagationSeparation.of(family)
            .withMethod(Method.CLASSIC)
            .withHmax(hmax)
            .withPatch(patch)
            .withSpacing(spacing)
            .denoise(image);
    PlainSmoother plain = new PlainSmoother(shape, spacing, divergence, result.lambda(), patch);
    double[] bandwidths = result.bandwidths();
    plain.smooth(Images.stream(image).toArray(), bandwidths, poisson ? 0.1 : 0);

    int first = shape.length == 1 ? 1 : shape.length == 2 ? 3 : 6;
    for (int k = 0; k < bandwidths.length; k++) {
      assertEquals(1, plain.varianceReduction(bandwidths[k]) / Math.pow(1.25, first + k), 1e-9);
    }
    assertTrue(plain.varianceReduction(hmax) < Math.pow(1.25, first + bandwidths.length));
    assertArrayEquals(plain.estimate, Images.stream(result.estimate()).toArray(), 1e-3);
    assertArrayEquals(plain.weightSum, Images.stream(result.weightSum()).toArray(), 2e-2);
  }
}
