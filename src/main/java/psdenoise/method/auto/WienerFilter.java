package psdenoise.method.auto;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.CosineTransform;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.method.FieldName;
import psdenoise.method.LocalNoise;
import psdenoise.method.Pass;
import psdenoise.method.Stage;
import psdenoise.method.Workspace;

/**
 * An empirical Wiener filter on overlapping cells: each cosine coefficient of the data is scaled by
 * P / (P + noise power), where P is the power of the same coefficient of a pilot estimate.
 *
 * <p>It works on f(pilot) + f′(pilot) (y − pilot), with f the stabilising transform. That has unit
 * noise like f(y), but is linear in y, so it is undone without bias at low counts.
 */
final class WienerFilter implements Stage {
  private static final int LONGEST_SIDE = 32;
  private static final int OVERLAP = 16;
  private static final int BATCH_SAMPLES = 1 << 16;
  private static final int LEAST_LANES = 128;

  /** The pilot's stabilised level, the residual, and the sum of the cells' weights. */
  private static final int SCRATCH_ARRAYS = 3;

  private static final double WORK = 30 * Pass.LOOP_WORK;

  private final AssumedNoise noise;
  private final Grid cell;
  private final int[] strides;
  private final float[] noisePower;
  private final float[] taper;

  WienerFilter(Grid grid, AssumedNoise noise) {
    this.noise = noise;
    cell = grid.resized(cellShape(grid));
    strides = strides(cell);
    noisePower = new float[cell.size()];
    taper = new float[cell.size()];
    for (int k = 0; k < cell.size(); k++) {
      int[] position = cell.position(k);
      double power = 1;
      double weight = 1;
      for (int axis = 0; axis < cell.dimensions(); axis++) {
        power *=
            noise.correlation.power(axis, CosineTransform.basis(cell.length(axis), position[axis]));
        weight *= Math.sin(Math.PI * (position[axis] + 0.5) / cell.length(axis));
      }
      noisePower[k] = (float) power;
      taper[k] = (float) weight;
    }
  }

  /** The estimate is the pilot, and the result is the candidate. */
  @Override
  public List<Pass> passes() {
    return Arrays.stream(PerturbedPair.Side.values())
        .map(
            side ->
                noise
                    .usedBy(
                        Pass.within(
                            cell.perAxis(axis -> cell.length(axis) - 1),
                            work -> filter(work, side)))
                    .reads(
                        FieldName.PRESENCE,
                        PerturbedPair.SAMPLES.on(side),
                        PerturbedPair.ESTIMATE.on(side))
                    .creates(PerturbedPair.CANDIDATE.on(side))
                    .scratch(SCRATCH_ARRAYS)
                    .work(WORK))
        .collect(Collectors.toList());
  }

  private void filter(Workspace work, PerturbedPair.Side side) {
    Block block = work.block();
    LocalNoise local = noise.in(work);
    VarianceLaw law = local.law();
    float[] values = work.read(PerturbedPair.SAMPLES.on(side));
    float[] presence = work.read(FieldName.PRESENCE);
    float[] pilot = work.read(PerturbedPair.ESTIMATE.on(side));
    float[] result = work.write(PerturbedPair.CANDIDATE.on(side));
    float[] level = block.scratch();
    float[] residual = block.scratch();
    float[] weights = block.scratch();
    block.forRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            level[i] = presence[i] == 0 ? Float.NaN : law.stabilised(pilot[i]);
            residual[i] =
                presence[i] * (values[i] - pilot[i]) / (float) Math.sqrt(law.variance(pilot[i]));

            weights[i] = 0;
          }
        });
    addCells(block, local, level, residual, result, weights);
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

  /** Adds up the weighted changes that the overlapping cells make, and their weights. */
  private void addCells(
      Block block,
      LocalNoise local,
      float[] level,
      float[] residual,
      float[] changes,
      float[] weights) {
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
                  batch.filter(local, level, residual, changes, weights);
                };
              });
      block.progress((phase + 1.0) / phases.size());
    }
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
