package psdenoise.engine;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import psdenoise.Images;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;

/** One step on random estimates, for comparing and timing kernels. */
public final class SampleStep implements AutoCloseable {
  private final Workers workers = new Workers(1, () -> false);
  private final Weighting weighting;
  private final float[] values;
  private final float[] weightSums;
  private final float[] valueSums;

  /** {@code patch} is "none", "largest" or "summed"; {@code level} is the estimates' mean. */
  public SampleStep(
      Family family, double level, String patch, double h, double missing, int... shape) {
    Grid grid = new Grid(shape, DoubleStream.generate(() -> 1).limit(shape.length).toArray());
    Block block =
        new Block(Box.whole(grid), Box.whole(grid), grid, workers, new ArrayDeque<>(), done -> {});
    Random random = new Random(1);
    values = new float[grid.size()];
    weightSums = new float[grid.size()];
    valueSums = new float[grid.size()];
    float[] presence = new float[grid.size()];
    for (int i = 0; i < values.length; i++) {
      presence[i] = random.nextDouble() < missing ? 0 : 1;
      values[i] = presence[i] * (float) Math.abs(level + Math.sqrt(level) * random.nextGaussian());
    }
    Survey survey = new Survey(values.length);
    survey.add(Images.stream(values).toArray());
    Penalty penalty =
        family.likelihood() == Likelihood.GAUSSIAN
            ? new SquaredPenalty(block)
            : new DivergencePenalty(new WorkingUnits(survey, family, Optional.empty()), 1, block);
    penalty.set(0, values.length, presence, values, presence, patch.equals("summed") ? 0.02 : 0.3);
    Patch pooling =
        new Patch(
            grid.perAxis(axis -> patch.equals("none") ? 0 : patch.equals("summed") ? 2 : 1),
            patch.equals("summed"));
    weighting = new Weighting(grid, new Stencil(h, grid), pooling, penalty, presence);
  }

  public double pairs() {
    return (double) values.length * weighting.stencil.size();
  }

  /** With the kernel that this Java has been told to use. */
  public float[] run() {
    return run(Kernels.choose(weighting, workers))[0];
  }

  /** The weight sums and value sums, with 0 for missing samples. */
  float[][] run(Kernel kernel) {
    Tiling tiling = kernel.tiling(weighting);
    Kernel.TileSum sum = kernel.newTileSum(weighting, tiling.shape(), values, workers);
    for (int tile = 0; tile < tiling.count(); tile++) {
      sum.run(tiling.box(tile).min, weightSums, valueSums);
    }
    for (int i = 0; i < values.length; i++) {
      if (weighting.presence[i] == 0) {
        weightSums[i] = 0;
        valueSums[i] = 0;
      }
    }
    return new float[][] {weightSums.clone(), valueSums.clone()};
  }

  @Override
  public void close() {
    workers.close();
  }
}
