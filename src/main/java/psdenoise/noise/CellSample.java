package psdenoise.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import net.imglib2.util.Intervals;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.FiniteRange;
import psdenoise.engine.volume.PixelSource;
import psdenoise.family.Family;

/**
 * Overlapping cells from all over an image, in its most finely sampled plane. Cells that are
 * constant, saturated or incomplete say nothing about the noise and are left out.
 */
final class CellSample {
  private static final int SIDE = CellBasis.SIDE;
  private static final int STEP = SIDE / 2;

  /**
   * So many samples lie between a cell and its surroundings, so that correlated noise does not link
   * them.
   */
  private static final int GAP = 2;

  private static final int PROBE_SIDE = 68;
  private static final int MOST_SAMPLES = 400_000;

  /** The brightest value is a ceiling if it recurs this often, among this many other values. */
  private static final int SATURATED_SAMPLES = 8;

  private static final int LEAST_LEVELS = 16;

  final CellBasis basis;
  final List<Cell> cells = new ArrayList<>();

  /** The engine's axes along which a cell extends: two, one, or none in a tiny image. */
  final int[] axes;

  /** Cells hold (T(y) − centre) / scale, which runs from 0 to 1. */
  final double centre;

  final double scale;

  private final double ceiling;

  CellSample(PixelSource source, Family family, Workers workers) {

    AxisMapping mapping = source.mapping();
    Grid grid = mapping.grid(source.selectedBounds(workers));
    axes =
        IntStream.range(0, grid.dimensions())
            .filter(axis -> grid.length(axis) >= SIDE)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(grid::spacing)
                    .thenComparing(mapping::imageAxis))
            .limit(2)
            .mapToInt(axis -> axis)
            .toArray();
    basis = new CellBasis(axes.length == 2 ? SIDE : 1);
    long[] shape = shape(mapping, PROBE_SIDE);
    List<Probe> probes =
        Probe.spread(
            source,
            shape,
            (int) (MOST_SAMPLES / Intervals.numElements(shape) / (axes.length == 2 ? 1 : 3)),
            workers);
    FiniteRange range = new FiniteRange();
    for (Probe probe : probes) {
      Arrays.setAll(probe.values, i -> family.statistic(probe.values[i]));
      for (double value : probe.values) {
        range.add(value);
      }
    }
    centre = range.isEmpty() ? 0 : range.bottom();
    scale = range.top() > range.bottom() ? range.top() - range.bottom() : 1;
    boolean saturates =
        occurrences(range.top(), probes) > SATURATED_SAMPLES && hasManyLevels(probes);
    ceiling = saturates ? 1 : Double.POSITIVE_INFINITY;
    if (axes.length > 0) {
      workers.map(probes.size(), i -> cellsOf(probes.get(i), mapping)).forEach(cells::addAll);
    }
  }

  /** The shape of a probe that has the given side along the cells' axes. */
  long[] shape(AxisMapping mapping, int side) {
    long[] shape = new long[mapping.interval().numDimensions()];
    Arrays.fill(shape, 1);
    Arrays.stream(axes).forEach(axis -> shape[mapping.imageAxis(axis)] = side);
    return shape;
  }

  /** The values of the cell that starts at an index of a probe of T(y), if it is usable. */
  Optional<double[]> values(Probe probe, AxisMapping mapping, int start) {
    int xStride = probe.stride(mapping.imageAxis(axes[0]));
    int yStride = probe.stride(mapping.imageAxis(axes[axes.length - 1]));
    double[] values = new double[basis.size];
    boolean varies = false;
    for (int y = 0, i = 0; y < basis.rows; y++) {
      for (int x = 0; x < SIDE; x++, i++) {
        values[i] = (probe.values[start + x * xStride + y * yStride] - centre) / scale;
        if (!(values[i] < ceiling)) {
          return Optional.empty();
        }
        varies |= values[i] != values[0];
      }
    }
    return varies ? Optional.of(values) : Optional.empty();
  }

  private List<Cell> cellsOf(Probe probe, AxisMapping mapping) {
    Plane plane = new Plane(probe, mapping);
    List<Cell> found = new ArrayList<>();
    for (int y = 0; y + basis.rows <= plane.height; y += STEP) {
      for (int x = 0; x + SIDE <= plane.width; x += STEP) {
        Optional<double[]> values = values(probe, mapping, x * plane.xStride + y * plane.yStride);
        if (values.isPresent()) {
          found.add(new Cell(values.get(), plane.meanAround(x, y), basis));
        }
      }
    }
    return found;
  }

  /** A probe along the cells' axes. */
  private final class Plane {
    final double[] values;
    final int width;
    final int height;
    final int xStride;
    final int yStride;

    Plane(Probe probe, AxisMapping mapping) {
      int xAxis = mapping.imageAxis(axes[0]);
      int yAxis = mapping.imageAxis(axes[axes.length - 1]);
      values = probe.values;
      width = (int) probe.box.dimension(xAxis);
      height = axes.length == 2 ? (int) probe.box.dimension(yAxis) : 1;
      xStride = probe.stride(xAxis);
      yStride = probe.stride(yAxis);
    }

    /** The mean of the frame that surrounds the cell at x, y, beyond the gap. */
    double meanAround(int x, int y) {
      double sum = 0;
      int count = 0;
      int end = Math.min(width, x + SIDE + STEP);
      for (int row = Math.max(0, y - STEP); row < Math.min(height, y + basis.rows + STEP); row++) {
        boolean beside = row >= y - GAP && row < y + basis.rows + GAP;
        for (int column = Math.max(0, x - STEP); column < end; column++) {
          if (beside && column >= x - GAP && column < x + SIDE + GAP) {
            column = x + SIDE + GAP - 1;
          } else {
            sum += values[column * xStride + row * yStride] - centre;
            count++;
          }
        }
      }
      return sum / count / scale;
    }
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
