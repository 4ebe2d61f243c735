package psdenoise.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.util.Intervals;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import psdenoise.noise.sample.Content;
import psdenoise.noise.sample.Probe;
import psdenoise.noise.sample.ProbePlane;

/**
 * The noise's correlation along an axis that the cells do not span, such as z or time.
 *
 * <p>It compares the noise band of cells that lie on top of each other. Fine structure that never
 * changes would look like correlation at every distance, so differences are measured against those
 * at the largest distance.
 */
final class DepthCorrelation {
  private static final int DEPTH = 6;
  private static final int FARTHEST = 4;
  private static final int MOST_COLUMNS = 1024;
  private static final int LEAST_PAIRS = 16;
  private static final double MATTERS = 0.1;
  private static final double LEAST_FIXED_SHARE = 0.04;

  private DepthCorrelation() {}

  static SeriesNoise measure(int imageAxis, CellSample sample) {
    Content content = sample.view.content;
    long[] shape = sample.planes.shape(CellBasis.SIDE);
    shape[imageAxis] = DEPTH;
    int farthest =
        (int) Math.min(FARTHEST, content.source.mapping().interval().dimension(imageAxis) - 1);
    int[] band = sample.basis.noiseBand(7);
    List<double[]> ratios = new ArrayList<>();
    DoubleStream.Builder fixed = DoubleStream.builder();
    for (Probe column : content.probes(shape, MOST_COLUMNS)) {
      if (Intervals.numElements(column.box) != sample.basis.size * column.box.dimension(imageAxis)
          || column.box.dimension(imageAxis) <= farthest) {
        continue;
      }
      List<double[]> layers = new ArrayList<>();
      for (ProbePlane layer : ProbePlane.layersOf(column, sample.planes.imageAxes)) {
        sample.values(layer, 0, 0).map(sample.basis::transform).ifPresent(layers::add);
      }
      if (layers.size() == column.box.dimension(imageAxis)) {
        double far = meanSquaredDifference(layers, farthest, band);
        fixed.add(fixedShare(layers, farthest, band));
        ratios.add(
            IntStream.range(0, farthest)
                .mapToDouble(lag -> meanSquaredDifference(layers, lag, band) / far)
                .toArray());
      }
    }
    DoubleStream.Builder lags = DoubleStream.builder().add(1);
    for (int lag = 1; lag < farthest && ratios.size() >= LEAST_PAIRS; lag++) {
      int distance = lag;
      double correlation =
          1
              - new Median()
                  .evaluate(ratios.stream().mapToDouble(ratio -> ratio[distance]).toArray());
      if (!(correlation > MATTERS)) {
        break;
      }
      lags.add(Math.min(correlation, 0.99));
    }
    double share = ratios.size() < LEAST_PAIRS ? 0 : new Median().evaluate(fixed.build().toArray());
    return new SeriesNoise(
        lags.build().toArray(), share > LEAST_FIXED_SHARE ? Math.min(share, 0.99) : 0);
  }

  private static double fixedShare(List<double[]> layers, int lag, int[] band) {
    double power = 0;
    for (int layer = lag; layer < layers.size(); layer++) {
      for (int k : band) {
        power += Math.pow(layers.get(layer)[k], 2) + Math.pow(layers.get(layer - lag)[k], 2);
      }
    }
    return 1 - meanSquaredDifference(layers, lag, band) * (layers.size() - lag) / power;
  }

  private static double meanSquaredDifference(List<double[]> layers, int lag, int[] band) {
    double sum = 0;
    for (int layer = lag; layer < layers.size(); layer++) {
      for (int k : band) {
        sum += Math.pow(layers.get(layer)[k] - layers.get(layer - lag)[k], 2);
      }
    }
    return sum / (layers.size() - lag);
  }
}
