package psdenoise.noise.sample;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

class QuantilesTest {
  @RepeatedTest(200)
  void theyAreThoseOfCommonsMath(RepetitionInfo repetition) {
    SplittableRandom random = new SplittableRandom(repetition.getCurrentRepetition());
    int levels = 1 << random.nextInt(12);
    double[] rare = {
      Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.MAX_VALUE
    };
    double[] values =
        DoubleStream.generate(
                () ->
                    random.nextInt(50) == 0
                        ? rare[random.nextInt(rare.length)]
                        : (random.nextInt(levels) - levels / 2) / 3.0)
            .limit(1 + random.nextInt(1 << random.nextInt(1, 11)))
            .toArray();
    for (double percent : new double[] {5, 25, 50, 90}) {
      assertEquals(
          new Percentile(percent).evaluate(values), Quantiles.percentile(values.clone(), percent));
    }
  }
}
