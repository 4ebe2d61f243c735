package psdenoise.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import psdenoise.check.Numbers;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.sample.Quantiles;
import psdenoise.report.Chart.Scale;

/** The plots of the noise and of the light kept, for one image and for all. */
final class Charts {
  private static final double[] HEIGHTS =
      LightKept.HEIGHTS.stream().mapToDouble(Double::doubleValue).toArray();

  private Charts() {}

  /** The measured variances, and the law that was used. */
  static String noise(NoiseModel model) {
    double[] means = model.measuredMeans();
    double[] law = Arrays.stream(means).map(model::variance).toArray();
    Chart chart = noiseChart(Collections.singletonList(model), law);
    chart.line("line", means, law);
    chart.dots("measured", means, model.measuredVariances());
    return chart.svg();
  }

  /** The measured variances of many images; those that are {@code unlike} stand out. */
  static String noise(List<NoiseModel> models, List<NoiseModel> unlike) {
    Chart chart = noiseChart(models);
    models.forEach(model -> chart.line("one", model.measuredMeans(), model.measuredVariances()));
    unlike.forEach(model -> chart.line("odd", model.measuredMeans(), model.measuredVariances()));
    return chart.svg();
  }

  static String lightKept(LightKept curve) {
    Chart chart = lightChart(Collections.singletonList(curve));
    curve.photons.ifPresent(
        photons ->
            chart.secondAxis("peak, photons", height -> Numbers.rounded(height * photons, 2)));
    chart.bars(HEIGHTS, curve.shares, curve.margins);
    chart.line("line", HEIGHTS, curve.shares);
    chart.dots("line", HEIGHTS, curve.shares);
    return chart.svg();
  }

  /** The curves of many images, and their median. */
  static String lightKept(List<LightKept> curves) {
    Chart chart = lightChart(curves);
    curves.forEach(curve -> chart.line("one", HEIGHTS, curve.shares));
    chart.line("line", HEIGHTS, medians(curves));
    chart.dots("line", HEIGHTS, medians(curves));
    return chart.svg();
  }

  private static double[] medians(List<LightKept> curves) {
    return IntStream.range(0, HEIGHTS.length)
        .mapToDouble(
            place ->
                Quantiles.median(
                    curves.stream().mapToDouble(curve -> curve.shares[place]).toArray()))
        .toArray();
  }

  private static Chart noiseChart(List<NoiseModel> models, double... further) {
    DoubleSummaryStatistics means =
        models.stream()
            .flatMapToDouble(model -> Arrays.stream(model.measuredMeans()))
            .summaryStatistics();
    double most =
        DoubleStream.concat(
                Arrays.stream(further),
                models.stream().flatMapToDouble(model -> Arrays.stream(model.measuredVariances())))
            .max()
            .orElse(1);
    return new Chart(
        Scale.over(means.getMin(), means.getMax()), "intensity", Scale.over(0, most), "variance");
  }

  private static Chart lightChart(List<LightKept> curves) {
    DoubleSummaryStatistics shares =
        curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.shares)).summaryStatistics();
    Chart chart =
        new Chart(
            Scale.logarithmic(LightKept.HEIGHTS),
            "peak of the spot over the noise",
            Scale.over(Math.min(0, shares.getMin()), Math.max(1.2, shares.getMax())),
            "share of light kept");
    chart.line(
        "ideal",
        new double[] {HEIGHTS[0] / 2, 2 * HEIGHTS[HEIGHTS.length - 1]},
        new double[] {1, 1});
    return chart;
  }
}
