package psdenoise.method.auto;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.CellLayout;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.method.AssumedNoise;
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

  /** The pilot's stabilised level, the residual, and the sum of the cells' weights. */
  private static final int SCRATCH_ARRAYS = 3;

  private static final double WORK = 30 * Pass.LOOP_WORK;

  private final AssumedNoise noise;
  private final List<CellLayout> sizes;
  private final List<float[]> noisePowers;
  private final int[] reach;

  WienerFilter(Grid grid, AssumedNoise noise) {
    this.noise = noise;
    sizes = CellLayout.ofAllSizes(grid);
    noisePowers =
        sizes.stream().map(size -> size.noisePower(noise.correlation)).collect(Collectors.toList());
    reach = sizes.get(sizes.size() - 1).reach();
  }

  /** The estimate is the pilot, and the result is the candidate. */
  @Override
  public List<Pass> passes() {
    return Arrays.stream(PerturbedPair.Side.values())
        .map(
            side ->
                noise
                    .usedBy(Pass.within(reach, work -> filter(work, side)))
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
    for (int size = 0; size < sizes.size(); size++) {
      float[] noisePower = noisePowers.get(size);
      sizes
          .get(size)
          .forEachBatch(
              block,
              1,
              cells -> {
                WienerBatch batch = new WienerBatch(cells, noisePower);
                return () -> batch.filter(local, level, residual, result, weights);
              });
      block.progress((size + 1.0) / sizes.size());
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
}
