package psdenoise.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import psdenoise.Exposure;
import psdenoise.Images;
import psdenoise.PropagationSeparation;
import psdenoise.Purpose;
import psdenoise.Scene;

/** What denoising does to the things that people measure, over repeated exposures of one scene. */
final class MeasuringBenchmark {
  private static final int EXPOSURES = 20;
  private static final int SIDE = 256;

  /** The side of a region whose mean is measured. */
  private static final int REGION = 16;

  private MeasuringBenchmark() {}

  static void print() {
    Markdown.header(
        "Scene",
        "Bias of a region's mean, %",
        "Its spread, raw, %",
        "Its spread, denoised, %",
        "Correlation of errors 1 pixel apart",
        "5 apart",
        "Bias in the squared error, %",
        "Within two standard errors, %");
    for (Scene scene : List.of(Scene.NUCLEI, Scene.FILAMENTS)) {
      for (int photons : new int[] {10, 200}) {
        for (Purpose purpose : Purpose.values()) {
          regions(scene, photons, purpose);
        }
      }
    }
  }

  private static void regions(Scene scene, int photons, Purpose purpose) {
    PropagationSeparation smoother = PropagationSeparation.withDefaults().withPurpose(purpose);
    Img<FloatType> image = scene.image(SIDE, 1);
    List<Exposure> exposures =
        IntStream.range(0, EXPOSURES)
            .mapToObj(seed -> Exposure.of(image, photons, false, seed))
            .toList();
    float[] truth = Images.flat(exposures.get(0).truth());
    List<float[]> raw = exposures.stream().map(exposure -> Images.flat(exposure.noisy())).toList();
    List<float[]> results =
        exposures.stream()
            .map(exposure -> Images.flat(smoother.denoise(exposure.noisy()).estimate()))
            .toList();
    float[] error =
        Images.flat(smoother.withUncertainty(true).denoise(exposures.get(0).noisy()).uncertainty());
    double[] expected =
        pixels().mapToDouble(i -> over(results, values -> values[i]).getMean()).toArray();
    double variance =
        pixels().mapToDouble(i -> over(results, values -> values[i]).getVariance()).sum();
    double squaredError =
        pixels()
            .mapToDouble(i -> over(results, values -> Math.pow(values[i] - truth[i], 2)).getMean())
            .sum();
    Markdown.row(
        scene.name().toLowerCase(Locale.ROOT)
            + ", "
            + photons
            + " photons, "
            + purpose.name().toLowerCase(Locale.ROOT),
        "%.2f",
        ofRegions(
            truth,
            results,
            shares ->
                Math.sqrt(
                    Math.max(
                        0, Math.pow(shares.getMean() - 1, 2) - shares.getVariance() / EXPOSURES))),
        ofRegions(truth, raw, DescriptiveStatistics::getStandardDeviation),
        ofRegions(truth, results, DescriptiveStatistics::getStandardDeviation),
        correlation(results.get(0), expected, 1),
        correlation(results.get(0), expected, 5),
        100 * (1 - variance / squaredError),
        100.0
            * pixels().filter(i -> Math.abs(results.get(0)[i] - truth[i]) <= 2 * error[i]).count()
            / truth.length);
  }

  /**
   * The root mean square over the regions, in percent, of a statistic of the share of its true
   * light that each has.
   */
  private static double ofRegions(
      float[] truth, List<float[]> images, ToDoubleFunction<DescriptiveStatistics> statistic) {
    return 100
        * Math.sqrt(
            pixels()
                .filter(i -> i % REGION == 0 && i / SIDE % REGION == 0)
                .mapToDouble(
                    corner ->
                        Math.pow(
                            statistic.applyAsDouble(
                                over(
                                    images,
                                    values -> light(values, corner) / light(truth, corner))),
                            2))
                .average()
                .orElseThrow());
  }

  private static double light(float[] values, int corner) {
    return IntStream.range(0, REGION * REGION)
        .mapToDouble(i -> values[corner + i / REGION * SIDE + i % REGION] - Exposure.OFFSET)
        .sum();
  }

  private static double correlation(float[] result, double[] expected, int distance) {
    double[] errors = pixels().mapToDouble(i -> result[i] - expected[i]).toArray();
    return new PearsonsCorrelation()
        .correlation(
            Arrays.copyOf(errors, errors.length - distance),
            Arrays.copyOfRange(errors, distance, errors.length));
  }

  private static DescriptiveStatistics over(
      List<float[]> images, ToDoubleFunction<float[]> measure) {
    return new DescriptiveStatistics(images.stream().mapToDouble(measure).toArray());
  }

  private static IntStream pixels() {
    return IntStream.range(0, SIDE * SIDE);
  }
}
