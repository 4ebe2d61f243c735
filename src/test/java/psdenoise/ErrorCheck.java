package psdenoise;

import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The median ratio of the reported standard error to the spread over repeated exposures. */
public record ErrorCheck(double flat, double structured) {
  public static ErrorCheck of(
      PropagationSeparation smoother, Img<FloatType> scene, double photons, boolean correlated) {
    int exposures = 20;
    List<float[]> results =
        IntStream.range(0, exposures)
            .mapToObj(
                seed ->
                    Images.flat(
                        smoother
                            .denoise(Exposure.of(scene, photons, correlated, seed).noisy())
                            .estimate()))
            .toList();
    float[] reported =
        Images.flat(
            smoother
                .withUncertainty(true)
                .denoise(Exposure.of(scene, photons, correlated, exposures).noisy())
                .uncertainty());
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
