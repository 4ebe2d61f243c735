package psdenoise.engine.kernel;

import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.Images;
import psdenoise.engine.block.Block;
import psdenoise.engine.block.Blocks;
import psdenoise.engine.block.Grid;
import psdenoise.engine.block.Workers;
import psdenoise.engine.penalty.DivergenceTables;
import psdenoise.engine.penalty.Penalty;
import psdenoise.engine.volume.Presence;
import psdenoise.engine.volume.ValueStatistics;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.engine.volume.WorkingUnits;
import psdenoise.family.Families;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;

/** One step on random estimates, for comparing and timing kernels. */
public final class SampleStep implements AutoCloseable {
  private final Workers workers = new Workers(1, () -> false);
  private final Block block;
  Weighting weighting;
  private final float[] values;
  private final float[] weightSums;
  private final float[] means;

  /** {@code patch} is "none", "largest" or "summed"; {@code level} is the estimates' mean. */
  public SampleStep(
      Family family, double level, String patch, double h, double missing, int... shape) {
    this(family, level, patch, grid -> new Stencil(h, grid), missing, shape);
  }

  SampleStep(
      Family family,
      double level,
      String patch,
      Function<Grid, Stencil> stencil,
      double missing,
      int... shape) {
    Grid grid = new Grid(shape, DoubleStream.generate(() -> 1).limit(shape.length).toArray());
    block = Blocks.whole(grid, workers);
    Random random = new Random(1);
    values = new float[grid.size()];
    weightSums = new float[grid.size()];
    means = new float[grid.size()];
    float[] presence = new float[grid.size()];
    for (int i = 0; i < values.length; i++) {
      presence[i] = random.nextDouble() < missing ? 0 : 1;
      values[i] = presence[i] * (float) Math.abs(level + Math.sqrt(level) * random.nextGaussian());
    }
    Img<FloatType> image = ArrayImgs.floats(values, values.length);
    ValueStatistics statistics = ValueStatistics.of(Images.source(image), image, workers);
    Presence existing = new Presence(presence, missing == 0);
    double factor = patch.equals("summed") ? 0.02 : 0.3;
    Penalty penalty =
        Families.likelihood(family) == Likelihood.GAUSSIAN
            ? squared(existing, patch.equals("summed"), factor)
            : DivergenceTables.penalty(
                block,
                existing,
                new WorkingUnits(statistics, family, Optional.empty()),
                values,
                presence,
                factor,
                1 / factor);
    Patch pooling =
        new Patch(
            grid.perAxis(axis -> patch.equals("none") ? 0 : patch.equals("summed") ? 2 : 1),
            patch.equals("summed"));
    weighting = new Weighting(grid, stencil.apply(grid), pooling, penalty, existing);
  }

  /** Only the automatic method sums patches, and it stabilises in the tiles. */
  private Penalty squared(Presence existing, boolean automatic, double factor) {
    return automatic
        ? Penalty.stabilising(new VarianceLaw(1, 1, 1), values, existing.flags, factor)
        : Penalty.squared(block, existing, VarianceLaw.UNIT, values, existing.flags, factor);
  }

  void usePatch(Patch patch) {
    weighting =
        new Weighting(
            weighting.grid, weighting.stencil, patch, weighting.penalty, weighting.presence);
  }

  public double pairs() {
    return (double) values.length * weighting.stencil.size();
  }

  /** With the kernel that this Java has been told to use. */
  public float[] run() {
    weighting.average(block, values, PseudoCounts.NONE, weightSums, means);
    return means;
  }

  /** The weight sums and means. */
  float[][] run(Kernel kernel) {
    weighting.average(kernel, block, values, PseudoCounts.NONE, weightSums, means);
    return new float[][] {weightSums.clone(), means.clone()};
  }

  /**
   * The same from the definition, sample by sample and in the stencil's order. Patches are summed.
   */
  float[][] runPlainly() {
    Grid grid = weighting.grid;
    Penalty penalty = weighting.penalty.head(values.length, weighting.presence);
    float[][] results = new float[2][values.length];
    for (int i = 0; i < values.length; i++) {
      int[] own = grid.position(i);
      for (int k = 0; k < weighting.stencil.size() && exists(own); k++) {
        int[] offset = weighting.stencil.offset(k);
        int[] other = grid.perAxis(axis -> own[axis] + offset[axis]);
        if (exists(other)) {
          int j = (int) grid.index(other);
          float weight =
              4
                  * (weighting.stencil.weight(k) / 3)
                  * Math.max(0, Math.min(0.75f, 1 - between(penalty, own, other)));
          results[0][i] += weight;
          results[1][i] += weight * values[j];
        }
      }
      results[1][i] = exists(own) ? results[1][i] / results[0][i] : 0;
    }
    return results;
  }

  private float between(Penalty penalty, int[] own, int[] other) {
    Grid grid = weighting.grid;
    int[] radii = weighting.patch.radii;
    Grid patch = grid.resized(grid.perAxis(axis -> 2 * radii[axis] + 1));
    float sum = 0;
    for (int k = 0; k < patch.size(); k++) {
      int[] at = patch.position(k);
      int[] first = grid.perAxis(axis -> own[axis] + at[axis] - radii[axis]);
      int[] second = grid.perAxis(axis -> other[axis] + at[axis] - radii[axis]);
      sum +=
          exists(first) && exists(second)
              ? penalty.between((int) grid.index(first), (int) grid.index(second))
              : 0;
    }
    return sum;
  }

  private boolean exists(int[] position) {
    Grid grid = weighting.grid;
    return IntStream.range(0, position.length)
            .allMatch(axis -> position[axis] >= 0 && position[axis] < grid.length(axis))
        && weighting.presence.flags[(int) grid.index(position)] != 0;
  }

  @Override
  public void close() {
    workers.close();
  }
}
