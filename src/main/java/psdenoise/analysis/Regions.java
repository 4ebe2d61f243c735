package psdenoise.analysis;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.imglib2.Interval;
import net.imglib2.util.IntervalIndexer;
import psdenoise.Result;
import psdenoise.method.RunPlan;
import psdenoise.run.Facades;

/** Joins the samples of a volume into connected regions, by union-find. */
final class Regions {
  /** The penalty s at which the adaptation term K_ad(s) is ½. */
  private static final double HALF_WEIGHT_PENALTY = 0.625;

  /**
   * The squared distance, in variances of the noise, up to which the means of two regions are one
   * level.
   */
  private static final double ONE_LEVEL = 1;

  /** The χ² below which a region's difference is only a piece of an edge. */
  private static final double INSIGNIFICANT = 10;

  /** The low bits of a difference that make room for the number of its link. */
  private static final int DROPPED_BITS = 4;

  private final Result result;
  private final RunPlan plan;
  private final float[] estimate;
  private final float[] weightSum;
  private final IntConsumer checkCancelled;
  private final int[] parent;
  private final int[] sizes;
  private final double[] sums;

  Regions(Result result, float[] estimate, float[] weightSum, IntConsumer checkCancelled) {
    this.result = result;
    plan = Facades.coreOf(result).plan;
    this.estimate = estimate;
    this.weightSum = weightSum;
    this.checkCancelled = checkCancelled;
    parent = IntStream.range(0, estimate.length).toArray();
    sizes = IntStream.range(0, estimate.length).map(i -> 1).toArray();
    sums = IntStream.range(0, estimate.length).mapToDouble(i -> estimate[i]).toArray();
  }

  /** For each sample, the first sample of its region. */
  long[] in(Interval volume) {
    int[] axes =
        IntStream.range(0, volume.numDimensions())
            .filter(axis -> volume.dimension(axis) > 1)
            .toArray();
    long[] steps = IntervalIndexer.createAllocationSteps(volume.dimensionsAsLongArray());
    int[] strides = IntStream.of(axes).map(axis -> (int) steps[axis]).toArray();
    // A link is the size of its difference, followed by its number, so that sorting puts the
    // closest first.
    LongStream.Builder links = LongStream.builder();
    for (int k = 0; k < axes.length; k++) {
      for (int i = strides[k]; i < estimate.length; i++) {
        checkCancelled.accept(i);
        int j = i - strides[k];
        if (i / strides[k] % volume.dimension(axes[k]) > 0 && weighEachOther(i, j)) {
          long size =
              Float.floatToIntBits((float) squaredDistance(estimate[i], estimate[j]))
                  >> DROPPED_BITS;
          links.add((size << (Integer.SIZE + DROPPED_BITS)) | ((long) i * axes.length + k));
        }
      }
    }
    long[] closestFirst = links.build().toArray();
    Arrays.sort(closestFirst);
    for (long link : closestFirst) {
      long number = link & ((1L << (Integer.SIZE + DROPPED_BITS)) - 1);
      int sample = (int) (number / axes.length);
      checkCancelled.accept(sample);
      join(root(sample), root(sample - strides[(int) (number % axes.length)]));
    }
    return IntStream.range(0, parent.length).mapToLong(this::root).toArray();
  }

  private boolean weighEachOther(int i, int j) {
    return weightSum[i] > 0
        && weightSum[j] > 0
        && result.penalty(estimate[i], weightSum[i], estimate[j]) < HALF_WEIGHT_PENALTY
        && result.penalty(estimate[j], weightSum[j], estimate[i]) < HALF_WEIGHT_PENALTY;
  }

  /**
   * Joins two regions, unless a gradual estimate puts their means apart. It has no step at a
   * blurred edge, so neighbours alone would join the whole image.
   */
  private void join(int one, int other) {
    if (one == other || (plan.stopsEachSample() && areApart(one, other))) {
      return;
    }
    int first = Math.min(one, other);
    int second = Math.max(one, other);
    parent[second] = first;
    sizes[first] += sizes[second];
    sums[first] += sums[second];
  }

  private boolean areApart(int one, int other) {
    double distance = squaredDistance(sums[one] / sizes[one], sums[other] / sizes[other]);
    return distance > ONE_LEVEL
        && distance * sizes[one] * sizes[other] / (sizes[one] + sizes[other]) > INSIGNIFICANT;
  }

  /** The squared difference of two estimates, in variances of the noise. */
  private double squaredDistance(double one, double other) {
    return 2 * plan.divergence(one, other);
  }

  private int root(int sample) {
    int at = sample;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
