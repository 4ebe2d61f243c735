package psdenoise.engine.filter;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Tiling;

/** The overlapping cells of one size on which a filter works. */
public final class CellLayout {
  private static final int LONGEST_SIDE = 32;
  private static final int BATCH_SAMPLES = 1 << 16;
  private static final int LEAST_LANES = 128;
  private static final int MOST_DIVISION = 16;

  /** Small cells suit spots, and large ones faint or finely sampled structure. */
  private static final int[] PLANE_SAMPLES = {64, 256, 1024};

  private static final int[] VOLUME_SAMPLES = {128, 512, 4096};
  private static final int[] OVERLAPS = {4, 4, 8};

  /**
   * A cell's weight is divided by the sum of its noise, which a power of 1 would turn into a mean.
   * Less favours the small cells, which keep the height of spots.
   */
  private static final double SIZE_POWER = 0.75;

  final Grid cell;
  final int[] strides;
  final float[] taper;

  private CellLayout(Grid cell, int overlap) {
    this.cell = cell;
    strides = strides(cell, overlap);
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

  /** From the smallest to the largest. Each sample lies in 16 cells in all. */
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
    float[] powers = new float[cell.size()];
    for (int k = 0; k < powers.length; k++) {
      int[] position = cell.position(k);
      double power = 1;
      for (int axis = 0; axis < cell.dimensions(); axis++) {
        power *= correlation.power(axis, CosineTransform.basis(cell.length(axis), position[axis]));
      }
      powers[k] = (float) power;
    }
    return powers;
  }

  public int[] reach() {
    return cell.perAxis(axis -> cell.length(axis) - 1);
  }

  /**
   * Runs a filter on all cells of a block. Each thread makes one for its own batch, and runs it
   * whenever the batch has moved. A filter of several {@code channels} gets fewer cells at a time.
   */
  public void forEachBatch(Block block, int channels, Function<CellBatch, Runnable> newFilter) {
    // The cells of one phase do not overlap, so threads can add them up in any order.
    Grid phases = cell.resized(cell.perAxis(axis -> cell.length(axis) / strides[axis]));
    Map<Thread, CellBatch> batches = Collections.synchronizedMap(new HashMap<>());
    Map<CellBatch, Runnable> filters = Collections.synchronizedMap(new HashMap<>());
    for (int phase = 0; phase < phases.size(); phase++) {
      int[] shift = phases.position(phase);
      int[] origin = block.origin();
      int[] first =
          cell.perAxis(
              axis ->
                  -Math.floorMod(origin[axis] + shift[axis] * strides[axis], cell.length(axis)));
      Grid cells =
          cell.resized(
              cell.perAxis(
                  axis -> (block.grid().length(axis) - first[axis] - 1) / cell.length(axis) + 1));
      int most =
          Math.max(LEAST_LANES, BATCH_SAMPLES / cell.size()) / Math.min(channels, MOST_DIVISION);
      int count = (cells.size() - 1) / most + 1;
      int lanes = (cells.size() - 1) / count + 1;
      block
          .workers()
          .forEach(
              count,
              () -> {
                CellBatch batch =
                    batches.computeIfAbsent(
                        Thread.currentThread(), thread -> new CellBatch(this, most));
                Runnable filter = filters.computeIfAbsent(batch, newFilter);
                return index -> {
                  batch.locate(
                      block.grid(),
                      first,
                      cells,
                      index * lanes,
                      Math.min(lanes, cells.size() - index * lanes));
                  filter.run();
                };
              });
    }
  }

  /** In how many ways the cells are shifted along the axes after the first. */
  public int stripPhases() {
    return phasesAcross().size();
  }

  /**
   * Runs a filter on all strips of some of the {@link #stripPhases}. Each thread makes one for its
   * own strip, and runs it whenever the strip has moved.
   */
  public void forEachStrip(
      Block block, int firstPhase, int endPhase, Function<CellStrip, Runnable> newFilter) {
    Grid grid = block.grid();
    int[] origin = block.origin();
    int side = cell.length(0);
    int lead = origin[0] % side;
    int columns =
        Tiling.evenShare((lead + grid.length(0) - 1) / side + 1, CellStrip.mostColumns(cell));
    Map<Thread, CellStrip> strips = new ConcurrentHashMap<>();
    Map<CellStrip, Runnable> filters = new ConcurrentHashMap<>();
    // The strips of one phase do not overlap, so threads can add them up in any order.
    for (int phase = firstPhase; phase < endPhase; phase++) {
      int[] shift = phasesAcross().position(phase);
      int[] first =
          cell.perAxis(
              axis ->
                  -Math.floorMod(origin[axis] + shift[axis] * strides[axis], cell.length(axis)));
      int[] steps = cell.perAxis(axis -> cell.length(axis) * (axis == 0 ? columns : 1));
      Grid all =
          cell.resized(
              cell.perAxis(axis -> (grid.length(axis) - first[axis] - 1) / steps[axis] + 1));
      block
          .workers()
          .forEach(
              all.size(),
              () -> {
                CellStrip strip =
                    strips.computeIfAbsent(
                        Thread.currentThread(), thread -> new CellStrip(this, grid, columns));
                Runnable filter = filters.computeIfAbsent(strip, newFilter);
                return index -> {
                  int[] position = all.position(index);
                  strip.locate(cell.perAxis(axis -> first[axis] + position[axis] * steps[axis]));
                  filter.run();
                };
              });
    }
  }

  private Grid phasesAcross() {
    return cell.resized(cell.perAxis(axis -> axis == 0 ? 1 : cell.length(axis) / strides[axis]));
  }

  /** Doubles the side that is shortest in space, until the cell has so many samples. */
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

  /** Halves the longest stride until each sample lies in enough cells. */
  private static int[] strides(Grid cell, int overlap) {
    int[] strides = cell.lengths();
    for (int reached = 1; reached < overlap; reached *= 2) {
      IntStream.range(0, strides.length)
          .boxed()
          .filter(axis -> strides[axis] > 1)
          .max(Comparator.comparingInt(axis -> strides[axis]))
          .ifPresent(axis -> strides[axis] /= 2);
    }
    return strides;
  }
}
