package psdenoise;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The median ratio of the reported standard error to the spread over repeated exposures. */
public record ErrorCheck(double flat, double structured) {
  public static ErrorCheck of(
      PropagationSeparation smoother, Img<FloatType> scene, double photons, boolean correlated) {
    return of(
        uncertain ->
            seed ->
                smoother
                    .withUncertainty(uncertain)
                    .denoise(Exposure.of(scene, photons, correlated, seed).noisy()),
        scene);
  }

  /** {@code run} denoises the exposure of a seed, with or without its standard error. */
  public static ErrorCheck of(Function<Boolean, IntFunction<Result>> run, Img<FloatType> scene) {
    int exposures = 20;
    List<float[]> results =
        IntStream.range(0, exposures)
            .mapToObj(run.apply(false))
            .map(result -> Images.flat(result.estimate()))
            .toList();
    float[] reported = Images.flat(run.apply(true).apply(exposures).uncertainty());
    float[] sharp = Images.flat(scene);
    float[] blurred = Images.flat(Blur.gaussian(scene, 2));
    DescriptiveStatistics flat = new DescriptiveStatistics();
    DescriptiveStatistics structured = new DescriptiveStatistics();
    for (int i = 0; i < sharp.length; i++) {
      SummaryStatistics spread = new SummaryStatistics();
      for (float[] result : results) {
        spread.addValue(result[i]);
      }
      double detail = Math.abs(sharp[i] - blurred[i]);
      if (detail < 0.002 || detail > 0.03) {
        (detail < 0.002 ? flat : structured).addValue(reported[i] / spread.getStandardDeviation());
      }
    }
    return new ErrorCheck(flat.getPercentile(50), structured.getPercentile(50));
  }
}
