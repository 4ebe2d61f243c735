package psdenoise.noise.sample;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import psdenoise.engine.block.Grid;
import psdenoise.engine.volume.VarianceLaw;

/** Counts the outliers in a sample, to tell whether an image needs them treated. */
public final class OutlierCensus {
  /** Depth in σ from which a dark pixel is put down to the detector; photons have no such tail. */
  private static final float DARK = 4;

  /** Share of dark outliers that marks long tails; Gaussian noise gives about half of it. */
  private static final double DARK_SHARE = 1e-4;

  private static final int LEAST_DARK = 10;

  private final LongAdder samples = new LongAdder();
  private final LongAdder dark = new LongAdder();
  private final LongAdder hot = new LongAdder();
  private final LongAdder extreme = new LongAdder();

  /** The view with its hot and dead pixels replaced by their surroundings. */
  public final SampleView repaired;

  public OutlierCensus(SampleView view, VarianceLaw law) {
    repaired = view.of(view.levels.mapped(Probe::copy));
    List<ProbePlane> planes = view.levels.planes();
    List<ProbePlane> copies = repaired.levels.planes();
    view.content.workers.forEach(planes.size(), () -> i -> add(planes.get(i), copies.get(i), law));
  }

  public boolean hasLongTails() {
    return dark.sum() >= Math.max(LEAST_DARK, DARK_SHARE * samples.sum());
  }

  public double hotShare() {
    return hot.sum() / Math.max(1.0, (double) samples.sum());
  }

  /** The share of the pixels that are hot or dead. */
  public double extremeShare() {
    return extreme.sum() / Math.max(1.0, (double) samples.sum());
  }

  private void add(ProbePlane plane, ProbePlane copy, VarianceLaw law) {
    double centre = 0;
    int existing = 0;
    for (double value : plane.values) {
      if (Double.isFinite(value)) {
        centre += value;
        existing++;
      }
    }
    centre /= Math.max(1, existing);
    // The levels get a border of missing ones, so that the rule need not mind the edges.
    int border = OutlierRule.REACH;
    int width = plane.width + 2 * border;
    Grid grid = new Grid(new int[] {width, plane.height + 2 * border}, new double[] {1, 1});
    float[] levels = new float[grid.size()];
    DoubleUnaryOperator stabilise = law.stabiliserAround(centre);
    Arrays.fill(levels, Float.NaN);
    for (int y = 0; y < plane.height; y++) {
      for (int x = 0; x < plane.width; x++) {
        levels[(y + border) * width + x + border] =
            (float) stabilise.applyAsDouble(plane.values[plane.index(x, y)]);
      }
    }
    OutlierRule rule = new OutlierRule(grid, new int[] {0, 1}, levels, 1);
    // Where the noise is stronger than the law says, as among stripes, that is no sign of long
    // tails.
    float sigma = Math.max(1, typicalStep(levels, width));
    for (int i = 0; i < levels.length; i++) {
      if (Float.isNaN(levels[i]) || rule.isOrdinary(i)) {
        continue;
      }
      float score = rule.score(i, 1);
      int x = i % width - border;
      int y = i / width - border;
      if (score < -DARK && depth(plane, x, y, law) > DARK * sigma) {
        dark.increment();
      }
      if (Math.abs(score) > OutlierRule.HOT) {
        extreme.increment();
        hot.add(score > 0 ? 1 : 0);
        copy.values[copy.index(x, y)] = around(plane, x, y);
      }
    }
    samples.add(existing);
  }

  /** The σ that the differences between diagonal neighbours give. */
  private static float typicalStep(float[] levels, int width) {
    double sum = 0;
    int count = 0;
    for (int i = width + 1; i < levels.length; i++) {
      float step = Math.abs(levels[i] - levels[i - width - 1]);
      if (step < OutlierRule.HOT * 2) {
        sum += step;
        count++;
      }
    }
    double meanStep = sum / Math.max(1, count);
    return (float) (meanStep * Math.sqrt(Math.PI) / 2);
  }

  /**
   * A pixel's distance from its surroundings in σ. It is not stabilised, as that would stretch the
   * dark side at a few photons.
   */
  private static double depth(ProbePlane plane, int x, int y, VarianceLaw law) {
    double around = around(plane, x, y);
    return Math.abs(around - plane.get(x, y)) / Math.sqrt(law.variance(around));
  }

  private static double around(ProbePlane plane, int x, int y) {
    return Quantiles.median(
        IntStream.range(0, 25).mapToDouble(k -> plane.get(x + k % 5 - 2, y + k / 5 - 2)).toArray());
  }
}
