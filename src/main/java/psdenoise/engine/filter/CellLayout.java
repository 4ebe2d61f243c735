package psdenoise.engine.filter;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Tiling;

/**
 * The overlapping boxes of one size, called cells, in which a filter shrinks cosine coefficients.
 */
public final class CellLayout {
  static final int LONGEST_SIDE = 32;

  /** Samples per cell. Small cells suit spots, and large ones faint or finely sampled structure. */
  private static final int[] PLANE_SAMPLES = {64, 256, 1024};

  private static final int[] VOLUME_SAMPLES = {256, 4096};

  /** For each size, the number of cells that cover a sample. */
  private static final int[] OVERLAPS = {4, 4, 8};

  /**
   * Exponent of a cell's size in its weight. The weight is also divided by the cell's summed noise,
   * which an exponent of 1 would turn into a mean. Less favours small cells, which keep spots high.
   */
  private static final double SIZE_POWER = 0.75;

  final Grid cell;

  /** The number of shifts of the cells along the first axis. */
  final int shifts;

  private final int phases;
  final float[] taper;

  private CellLayout(Grid cell, int overlap) {
    this.cell = cell;
    boolean oneRow = cell.size() == cell.length(0);
    shifts = Math.min(cell.length(0), oneRow ? overlap : overlap / 2);
    phases = oneRow ? 1 : overlap / shifts;
    taper = new float[cell.size()];
    for (int k = 0; k < cell.size(); k++) {
      int[] position = cell.position(k);
      double weight = Math.pow(cell.size(), SIZE_POWER) / overlap;
      for (int axis = 0; axis < cell.dimensions(); axis++) {
        weight *= Math.sin(Math.PI * (position[axis] + 0.5) / cell.length(axis));
      }
      taper[k] = (float) weight;
    }
  }

  /** The layouts for a grid, from the smallest cells up. */
  public static List<CellLayout> ofAllSizes(Grid grid) {
    long axes =
        Arrays.stream(shape(grid, PLANE_SAMPLES[1]).lengths()).filter(side -> side > 1).count();
    if (axes < 2) {
      return Collections.singletonList(new CellLayout(shape(grid, LONGEST_SIDE), 16));
    }
    int[] samples = axes == 2 ? PLANE_SAMPLES : VOLUME_SAMPLES;
    return IntStream.range(0, samples.length)
        .mapToObj(size -> new CellLayout(shape(grid, samples[size]), OVERLAPS[size]))
        .collect(Collectors.toList());
  }

  /** The power of each coefficient in noise of unit variance. */
  public float[] noisePower(Correlation correlation) {
    double[][] alongAxes = new double[cell.dimensions()][];
    for (int axis = 0; axis < alongAxes.length; axis++) {
      alongAxes[axis] = new double[cell.length(axis)];
      for (int k = 0; k < cell.length(axis); k++) {
        alongAxes[axis][k] = correlation.power(axis, CosineTransform.basis(cell.length(axis), k));
      }
    }
    float[] powers = new float[cell.size()];
    for (int k = 0; k < powers.length; k++) {
      int[] position = cell.position(k);
      double power = 1;
      for (int axis = 0; axis < cell.dimensions(); axis++) {
        power *= alongAxes[axis][position[axis]];
      }
      powers[k] = (float) power;
    }
    return powers;
  }

  public int[] reach() {
    return cell.perAxis(axis -> cell.length(axis) - 1);
  }

  /** The number of shifts of the cells along the other axes, which move together. */
  public int stripPhases() {
    return phases;
  }

  /**
   * Runs a filter on all strips of a range of the {@link #stripPhases}. Each thread makes one
   * filter for its own strip, and runs it whenever the strip has moved. A filter of several {@code
   * channels} gets shorter strips.
   */
  public void forEachStrip(
      Block block,
      int firstPhase,
      int endPhase,
      int channels,
      Function<CellStrip, Runnable> newFilter) {
    Grid grid = block.grid();
    int[] origin = block.origin();
    int side = cell.length(0);
    int cellsInRow = (origin[0] % side + grid.length(0) - 1) / side + 1;
    int columns = Tiling.evenShare(cellsInRow, CellStrip.mostColumns(cell, channels));
    int[] steps = cell.perAxis(axis -> cell.length(axis) * (axis == 0 ? columns : 1));
    Map<Thread, CellStrip> strips = new ConcurrentHashMap<>();
    Map<CellStrip, Runnable> filters = new ConcurrentHashMap<>();
    // The strips of one phase do not overlap, so threads can add them up in any order.
    for (int phase = firstPhase; phase < endPhase; phase++) {
      int moves = phase;
      int[] shift = cell.perAxis(axis -> axis == 0 ? 0 : moves * cell.length(axis) / phases);
      int[] first =
          cell.perAxis(axis -> -Math.floorMod(origin[axis] + shift[axis], cell.length(axis)));
      Grid all =
          cell.resized(
              cell.perAxis(axis -> (grid.length(axis) - first[axis] - 1) / steps[axis] + 1));
      IntConsumer filterStrip =
          index -> {
            CellStrip strip =
                strips.computeIfAbsent(
                    Thread.currentThread(), thread -> new CellStrip(this, grid, columns));
            int[] position = all.position(index);
            strip.locate(cell.perAxis(axis -> first[axis] + position[axis] * steps[axis]));
            filters.computeIfAbsent(strip, newFilter).run();
          };
      block.workers().forEach(all.size(), () -> filterStrip);
    }
  }

  /** The most compact cell of a size, found by doubling the side that is shortest in space. */
  private static Grid shape(Grid grid, int samples) {
    int[] shape = grid.perAxis(axis -> 1);
    for (int size = 1; size < samples; size *= 2) {
      IntStream.range(0, shape.length)
          .boxed()
          .filter(axis -> shape[axis] < Math.min(LONGEST_SIDE, grid.length(axis)))
          .min(Comparator.comparingDouble(axis -> shape[axis] * grid.spacing(axis)))
          .ifPresent(axis -> shape[axis] *= 2);
    }
    return grid.resized(shape);
  }
}
