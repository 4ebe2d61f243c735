package psdenoise.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import psdenoise.engine.block.Workers;
import psdenoise.noise.sample.Quantiles;

/**
 * Finds the distance at which the planes of a series agree best.
 *
 * <p>In a movie or a stack, planes differ the more the farther they lie apart. Where they take
 * turns, the difference drops at the period. It is taken as the median over the pairs of planes in
 * each tile, so that brief events do not count even if they recur. All powers are those of a {@link
 * PlaneDifferences}.
 */
final class PeriodSearch {
  static final int LONGEST = 15;

  /** The number of tiles that decide: those that differ most, as the specimen may be small. */
  private static final int DECIDING_TILES = 16;

  /** The drop in the logarithm of one tile's power in one pair that is five standard errors. */
  private static final double SIGNIFICANT = 3;

  /** The least drop for each plane of a period. A longer one costs more, and prevents less. */
  private static final double LEAST_DROP = 0.02;

  /** The least drop in standard errors over time, which a shaking specimen does not reach. */
  private static final double STEADY = 4;

  /** Least share of the change over half a period that one step makes; less is a smooth rhythm. */
  private static final double ABRUPT = 0.17;

  /** The relative power of a fine band from which it holds fringes; few planes need more. */
  private static final double FRINGES = 3;

  /** Least ratio of the fringes' change to the broad structure's; motion and focus give less. */
  private static final double FRINGES_OVER_BROAD = 4;

  private final int planes;
  private final int tiles;

  /** The powers of the differences, by lag less 1, first plane, kind of band and tile. */
  private final List<double[][][]> powers;

  private final Band coarse;
  private final Band fine;

  PeriodSearch(PlaneDifferences sample, Workers workers) {
    planes = sample.planes;
    tiles = sample.tiles;
    powers =
        workers.map(
            Math.min(LONGEST, planes / 2) + 1,
            index ->
                IntStream.range(0, planes - index - 1)
                    .mapToObj(first -> sample.between(first, first + index + 1))
                    .toArray(double[][][]::new));
    coarse = new Band(PlaneDifferences.COARSE);
    fine = new Band(PlaneDifferences.FINE);
  }

  /**
   * The shortest period that no longer one improves on; else 0 if no planes agree, and 1 if
   * neighbours do.
   */
  int period() {
    int[] periods =
        IntStream.range(2, powers.size())
            .filter(lag -> coarse.repeatsAt(lag) || fine.repeatsAt(lag))
            .toArray();
    return Arrays.stream(periods)
        .filter(
            lag ->
                Arrays.stream(periods)
                    .noneMatch(
                        longer ->
                            longer > lag && (coarse.drops(lag, longer) || fine.drops(lag, longer))))
        .findFirst()
        .orElse(planes < 2 * LONGEST && fringesChange() ? 0 : 1);
  }

  /**
   * Whether neighbours differ in fine detail while the broad structure stays at every distance.
   * That tells planes that take turns where the series ends before they come round again.
   */
  private boolean fringesChange() {
    Band broad = new Band(PlaneDifferences.BROAD);
    return Math.exp(fine.level(1, fine.deciding)) > FRINGES * planes / (planes - 1)
        && IntStream.range(1, Math.min(planes, powers.size() + 1))
            .allMatch(
                lag ->
                    Math.expm1(fine.level(lag, fine.deciding))
                        > FRINGES_OVER_BROAD * Math.expm1(broad.level(lag, fine.deciding)));
  }

  /** The logarithms of the finite, positive values for some indices. */
  private static double[] logarithms(IntStream indices, IntToDoubleFunction value) {
    return indices.mapToDouble(value).map(Math::log).filter(Double::isFinite).toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  /** The differences in one kind of band. */
  private final class Band {
    final int[] deciding;
    private final int kind;

    /** The median power over the pairs, by lag less 1 and tile. */
    private final double[][] medians = new double[powers.size()][tiles];

    Band(int kind) {
      this.kind = kind;
      for (int index = 0; index < medians.length; index++) {
        double[][][] pairs = powers.get(index);
        for (int tile = 0; tile < tiles; tile++) {
          int at = tile;
          double[] logs = logarithms(IntStream.range(0, pairs.length), i -> pairs[i][kind][at]);
          medians[index][tile] = Math.exp(Quantiles.median(logs));
        }
      }
      // The tiles are chosen by all lags alike, or the choice would favour one of them.
      double[] overall = new double[tiles];
      Arrays.setAll(
          overall,
          tile -> mean(logarithms(IntStream.range(0, medians.length), i -> medians[i][tile])));
      deciding =
          Arrays.stream(PlaneDifferences.largest(overall, DECIDING_TILES))
              .filter(tile -> !Double.isNaN(overall[tile]))
              .toArray();
    }

    /** The mean logarithm of the power at a lag in some tiles. */
    double level(int lag, int[] chosen) {
      return mean(logarithms(Arrays.stream(chosen), tile -> medians[lag - 1][tile]));
    }

    /** Whether planes agree clearly better at the distance {@code period} than at {@code lag}. */
    boolean drops(int lag, int period) {
      double chance = SIGNIFICANT / Math.sqrt((double) deciding.length * (planes - period));
      return level(lag, deciding) - level(period, deciding) > Math.max(chance, LEAST_DROP * period);
    }

    boolean repeatsAt(int period) {
      return drops(1, period)
          && drops(period - 1, period)
          && drops(period + 1, period)
          && excess(1, period) > ABRUPT * excess(period / 2, period)
          && dropsSteadily(period);
    }

    private double excess(int lag, int period) {
      return Math.expm1(level(lag, deciding) - level(period, deciding));
    }

    private boolean dropsSteadily(int period) {
      SummaryStatistics drops = new SummaryStatistics();
      for (int first = 0; first + period < planes; first++) {
        double[] near = powers.get(0)[first][kind];
        double[] far = powers.get(period - 1)[first][kind];
        double drop = mean(logarithms(Arrays.stream(deciding), tile -> near[tile] / far[tile]));
        if (!Double.isNaN(drop)) {
          drops.addValue(drop);
        }
      }
      return drops.getMean() > STEADY * Math.sqrt(drops.getVariance() / drops.getN());
    }
  }
}
