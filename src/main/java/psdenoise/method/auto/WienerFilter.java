package psdenoise.method.auto;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Field;
import psdenoise.engine.block.FieldStore;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.filter.CosineTransform;
import psdenoise.engine.volume.VarianceLaw;

/**
 * An empirical Wiener filter on overlapping cells: each cosine coefficient of the data is scaled by
 * P / (P + noise power), where P is the power of the same coefficient of a pilot estimate.
 *
 * <p>It works on f(pilot) + f′(pilot) (y − pilot), with f the stabilising transform. That has unit
 * noise like f(y), but is linear in y, so it is undone without bias at low counts.
 */
final class WienerFilter {
  private static final int LONGEST_SIDE = 32;
  private static final int OVERLAP = 16;
  private static final int BATCH_SAMPLES = 1 << 16;
  private static final int LEAST_LANES = 128;

  private final Grid cell;
  private final int[] strides;
  private final float[] noisePower;
  private final float[] taper;

  WienerFilter(Grid grid, Correlation correlation) {
    cell = grid.resized(cellShape(grid));
    strides = strides(cell);
    noisePower = new float[cell.size()];
    taper = new float[cell.size()];
    for (int k = 0; k < cell.size(); k++) {
      int[] position = cell.position(k);
      double power = 1;
      double weight = 1;
      for (int axis = 0; axis < cell.dimensions(); axis++) {
        power *= correlation.power(axis, CosineTransform.basis(cell.length(axis), position[axis]));
        weight *= Math.sin(Math.PI * (position[axis] + 0.5) / cell.length(axis));
      }
      noisePower[k] = (float) power;
      taper[k] = (float) weight;
    }
  }

  int[] reach() {
    return cell.perAxis(axis -> cell.length(axis) - 1);
  }

  void apply(
      FieldStore store, VarianceLaw law, Twin samples, Field presence, Twin pilot, Twin result) {
    for (int side : new int[] {Twin.DATA, Twin.NUDGED}) {
      store.pass(
          reach(),
          block ->
              apply(
                  block,
                  law,
                  block.read(samples.side(side)),
                  block.read(presence),
                  block.read(pilot.side(side)),
                  block.update(result.side(side))));
    }
  }

  private void apply(
      Block block,
      VarianceLaw law,
      float[] values,
      float[] presence,
      float[] pilot,
      float[] result) {
    float[] level = block.scratch();
    float[] residual = block.scratch();
    float[] weights = block.scratch();
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            level[i] = presence[i] == 0 ? Float.NaN : law.stabilised(pilot[i]);
            residual[i] =
                presence[i] * (values[i] - pilot[i]) / (float) Math.sqrt(law.variance(pilot[i]));
            result[i] = 0;
            weights[i] = 0;
          }
        });
    // The cells of one phase do not overlap, so threads can add them up in any order.
    Grid phases = cell.resized(cell.perAxis(axis -> cell.length(axis) / strides[axis]));
    Map<Thread, CellBatch> batches = Collections.synchronizedMap(new HashMap<>());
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
      int most = Math.max(LEAST_LANES, BATCH_SAMPLES / cell.size());
      int count = (cells.size() - 1) / most + 1;
      int lanes = (cells.size() - 1) / count + 1;
      block
          .workers()
          .forEach(
              count,
              () -> {
                CellBatch batch =
                    batches.computeIfAbsent(
                        Thread.currentThread(),
                        thread -> new CellBatch(cell, noisePower, taper, most));
                return index -> {
                  batch.locate(
                      block.grid(),
                      first,
                      cells,
                      index * lanes,
                      Math.min(lanes, cells.size() - index * lanes));
                  batch.filter(level, residual, result, weights);
                };
              });
      block.progress((phase + 1.0) / phases.size());
    }
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            result[i] =
                presence[i] == 0
                    ? 0
                    : pilot[i] + result[i] / weights[i] * (float) Math.sqrt(law.variance(pilot[i]));
          }
        });
  }

  /** Doubles the side that is shortest in space, up to 16 × 16 or 8 × 8 × 8 samples. */
  private static int[] cellShape(Grid grid) {
    int[] shape = grid.perAxis(axis -> 1);
    for (int size = 1;
        size < (Arrays.stream(shape).filter(side -> side > 1).count() > 2 ? 512 : 256);
        size *= 2) {
      IntStream.range(0, shape.length)
          .boxed()
          .filter(axis -> shape[axis] < Math.min(LONGEST_SIDE, grid.length(axis)))
          .min(Comparator.comparingDouble(axis -> shape[axis] * grid.spacing(axis)))
          .ifPresent(axis -> shape[axis] *= 2);
    }
    return shape;
  }

  /** Halves the longest stride until each sample lies in enough cells. */
  private static int[] strides(Grid cell) {
    int[] strides = cell.lengths();
    for (int overlap = 1; overlap < OVERLAP; overlap *= 2) {
      IntStream.range(0, strides.length)
          .boxed()
          .filter(axis -> strides[axis] > 1)
          .max(Comparator.comparingInt(axis -> strides[axis]))
          .ifPresent(axis -> strides[axis] /= 2);
    }
    return strides;
  }
}
