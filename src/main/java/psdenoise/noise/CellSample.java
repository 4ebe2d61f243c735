package psdenoise.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.FiniteRange;
import psdenoise.noise.sample.PlaneSample;
import psdenoise.noise.sample.Probe;
import psdenoise.noise.sample.ProbePlane;
import psdenoise.noise.sample.SampleView;

/**
 * The overlapping cells of a {@link PlaneSample}. Cells that are constant, saturated or incomplete
 * say nothing about the noise and are left out.
 */
final class CellSample {
  /** Power below which integer data hold nothing but their rounding error, of variance 1/12. */
  static final double ROUNDING_POWER = 2.0 / 12;

  private static final int SIDE = CellBasis.SIDE;
  private static final int STEP = SIDE / 2;

  /** Gap between a cell and its surroundings, so that correlated noise does not link them. */
  private static final int GAP = 2;

  /** Occurrences of the top value, and number of grey levels, above which it marks saturation. */
  private static final int SATURATED_SAMPLES = 8;

  private static final int LEAST_LEVELS = 16;

  final CellBasis basis;
  final SampleView view;
  final Workers workers;
  final PlaneSample planes;
  final List<Cell> cells = new ArrayList<>();

  /** The cells, grouped by probe. */
  final List<List<Cell>> byProbe;

  /** The engine's axes along which a cell extends: two, one, or none in a tiny image. */
  final int[] axes;

  /** Centre and scale of the values: cells hold (T(y) − centre) / scale, from 0 to 1. */
  final double centre;

  final double scale;

  private final double ceiling;

  /** The cache of {@link #powersByCoefficient}; null until that is called. */
  private float[][] powers;

  CellSample(SampleView view) {
    workers = view.content.workers;
    this.view = view;
    planes = view.levels;
    axes = planes.axes;
    basis = new CellBasis(axes.length == 2 ? SIDE : 1);
    List<Probe> probes = planes.probes;
    FiniteRange range = new FiniteRange();
    for (Probe probe : probes) {

      for (double value : probe.values) {
        range.add(value);
      }
    }
    centre = range.isEmpty() ? 0 : range.bottom();
    scale = range.top() > range.bottom() ? range.top() - range.bottom() : 1;
    boolean saturates =
        occurrences(range.top(), probes) > SATURATED_SAMPLES && hasManyLevels(probes);
    ceiling = saturates ? 1 : Double.POSITIVE_INFINITY;
    List<ProbePlane> pictures = planes.planes();
    List<ProbePlane> noises = view.noise.planes();
    byProbe = workers.map(pictures.size(), i -> cellsOf(pictures.get(i), noises.get(i)));
    byProbe.forEach(cells::addAll);
    for (int index = 0; index < cells.size(); index++) {
      cells.get(index).index = index;
    }
  }

  /** The values of the cell that starts at x, y in a plane of T(y), if it is usable. */
  Optional<double[]> values(ProbePlane probe, int x, int y) {
    return scaled(probe, x, y, centre, ceiling);
  }

  /** The power of all cells, for loops that take one coefficient at a time. */
  synchronized float[][] powersByCoefficient() {
    if (powers == null) {
      powers = new float[basis.size][cells.size()];
      for (int cell = 0; cell < cells.size(); cell++) {
        float[] power = cells.get(cell).power;
        for (int k = 0; k < power.length; k++) {
          powers[k][cell] = power[k];
        }
      }
    }
    return powers;
  }

  /** Each cell's {@link Cell#weightedPower}. */
  double[] weightedPowers(int[] band, double[] weights) {
    double[] sums = new double[cells.size()];
    for (int i = 0; i < band.length; i++) {
      float[] power = powersByCoefficient()[band[i]];
      double weight = weights[i];
      for (int cell = 0; cell < sums.length; cell++) {
        sums[cell] += weight * power[cell];
      }
    }
    return sums;
  }

  /** The cells in rising order of their keys. */
  List<Cell> byKey() {
    // Presorts by the keys as floats, as numbers sort much faster than objects. The keys lie from 0
    // to 1, and so are ordered like their bits.
    long[] order = new long[cells.size()];
    Arrays.setAll(
        order, i -> (long) Float.floatToIntBits((float) cells.get(i).key) << Integer.SIZE | i);
    Arrays.sort(order);
    List<Cell> sorted = new ArrayList<>(order.length);
    for (long entry : order) {
      sorted.add(cells.get((int) entry));
    }
    sorted.sort(Comparator.comparingDouble(cell -> cell.key));
    return sorted;
  }

  boolean holdsWholeNumbers() {
    return view.noise.probes.stream()
        .flatMapToDouble(probe -> Arrays.stream(probe.values))
        .noneMatch(value -> Math.abs(value - Math.rint(value)) > 0);
  }

  /** The typical power of the low degrees, where the specimen is, in the image's units. */
  double roughness() {
    int[] low = basis.degreesBetween(1, 4);
    double[] weights = Arrays.stream(low).mapToDouble(k -> scale * scale).toArray();
    return Math.exp(
        cells.stream()
            .mapToDouble(cell -> Math.log(cell.weightedPower(low, weights)))
            .filter(Double::isFinite)
            .average()
            .orElse(0));
  }

  private Optional<double[]> scaled(
      ProbePlane probe, int left, int top, double zero, double limit) {
    double[] values = new double[basis.size];
    boolean varies = false;
    for (int y = 0, i = 0; y < basis.rows; y++) {
      for (int x = 0; x < SIDE; x++, i++) {
        values[i] = (probe.values[probe.index(left + x, top + y)] - zero) / scale;
        if (!(values[i] < limit)) {
          return Optional.empty();
        }
        varies |= values[i] != values[0];
      }
    }
    return varies ? Optional.of(values) : Optional.empty();
  }

  private List<Cell> cellsOf(ProbePlane plane, ProbePlane noise) {
    List<Cell> found = new ArrayList<>();
    for (int y = 0; y + basis.rows <= plane.height; y += STEP) {
      for (int x = 0; x + SIDE <= plane.width; x += STEP) {
        Optional<double[]> values = values(plane, x, y);
        Optional<double[]> noises =
            view.noise == planes ? values : scaled(noise, x, y, 0, Double.POSITIVE_INFINITY);
        if (values.isPresent() && noises.isPresent()) {
          found.add(new Cell(values.get(), noises.get(), meanAround(plane, x, y), basis));
        }
      }
    }
    return found;
  }

  /** The mean of the frame that surrounds the cell at x, y, beyond the gap. */
  private double meanAround(ProbePlane plane, int x, int y) {
    double sum = 0;
    int count = 0;
    int end = Math.min(plane.width, x + SIDE + STEP);
    for (int row = Math.max(0, y - STEP);
        row < Math.min(plane.height, y + basis.rows + STEP);
        row++) {
      boolean beside = row >= y - GAP && row < y + basis.rows + GAP;
      for (int column = Math.max(0, x - STEP); column < end; column++) {
        if (beside && column >= x - GAP && column < x + SIDE + GAP) {
          column = x + SIDE + GAP - 1;
        } else {
          sum += plane.values[plane.index(column, row)] - centre;
          count++;
        }
      }
    }
    return sum / count / scale;
  }

  private static long occurrences(double level, List<Probe> probes) {
    long count = 0;
    for (Probe probe : probes) {
      for (double value : probe.values) {
        count += value == level ? 1 : 0;
      }
    }
    return count;
  }

  private static boolean hasManyLevels(List<Probe> probes) {
    Set<Double> levels = new HashSet<>();
    for (Probe probe : probes) {
      for (int i = 0; i < probe.values.length && levels.size() <= LEAST_LEVELS; i++) {
        levels.add(probe.values[i]);
      }
    }
    return levels.size() > LEAST_LEVELS;
  }
}
