package psdenoise.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import psdenoise.Result;
import psdenoise.check.BadInputException;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.FloatImages;
import psdenoise.family.Family;
import psdenoise.run.Extents;

/** The associated step function of a result: its samples in groups, each at its mean estimate. */
public final class StepFunction {
  /** How samples are grouped. */
  public enum Rule {
    /** The paper's: samples whose adaptation terms have the same support, wherever they lie. */
    PAPER,
    /**
     * Connected regions of neighbours that give each other an adaptation term above ½. With the
     * automatic method, a region does not grow along a slope beyond the size of the noise.
     */
    CONNECTED
  }

  private final Result result;
  private final BooleanSupplier cancelled;
  private final RandomAccessibleInterval<FloatType> image;
  private final RandomAccessibleInterval<IntType> labels;
  private final long[] sizes;
  private final double[] means;

  private StepFunction(Result result, Rule rule, BooleanSupplier cancelled) {
    this.result = result;
    this.cancelled = cancelled;
    RandomAccessibleInterval<FloatType> estimate = result.estimate();
    Extents.requireRoomForGroups(estimate);
    AxisMapping mapping = new AxisMapping(estimate, Optional.of(result.axes()), Optional.empty());
    labels =
        Views.translate(
            ArrayImgs.ints(estimate.dimensionsAsLongArray()), estimate.minAsLongArray());
    int count = 0;
    for (long index = 0; index < mapping.volumeCount(estimate); index++) {
      count = label(mapping.volume(estimate, index), rule, count);
    }
    sizes = new long[count];
    means = new double[count];
    Family family = result.family();
    LoopBuilder.setImages(labels, estimate)
        .forEachPixel(
            (label, value) -> {
              if (label.get() > 0) {
                sizes[label.get() - 1]++;
                means[label.get() - 1] += family.statistic(value.get());
              }
            });
    Arrays.setAll(means, group -> family.inverseStatistic(means[group] / sizes[group]));
    image = FloatImages.over(estimate);
    LoopBuilder.setImages(labels, estimate, image)
        .forEachPixel(
            (label, value, step) ->
                step.setReal(label.get() > 0 ? mean(label.get()) : value.get()));
  }

  /**
   * Groups the samples of a result. For the automatic method, pass one of {@code beforeWiener()}.
   *
   * @throws BadInputException if the groups do not fit in memory
   * @throws IllegalStateException if the result has no estimate or no weight sum
   */
  public static StepFunction of(Result result, Rule rule) {
    return of(result, rule, () -> false);
  }

  /**
   * Groups the samples of a result until {@code cancelled} is true.
   *
   * @throws BadInputException if the groups do not fit in memory
   * @throws CancellationException if it is cancelled
   */
  public static StepFunction of(Result result, Rule rule, BooleanSupplier cancelled) {
    return new StepFunction(result, rule, cancelled);
  }

  /** Each sample at its group's mean. Samples that took no part keep their value. */
  public RandomAccessibleInterval<FloatType> image() {
    return image;
  }

  /**
   * Each sample's group, from 1 to {@link #count()}, or 0 if it took no part. No group spans two
   * volumes.
   */
  public RandomAccessibleInterval<IntType> labels() {
    return labels;
  }

  /** The number of groups. */
  public int count() {
    return sizes.length;
  }

  /**
   * The number of samples in a group.
   *
   * @throws IndexOutOfBoundsException if the label is not from 1 to {@link #count()}
   */
  public long size(int label) {
    return sizes[label - 1];
  }

  /**
   * The mean estimate of a group, in the image's units.
   *
   * @throws IndexOutOfBoundsException if the label is not from 1 to {@link #count()}
   */
  public double mean(int label) {
    return means[label - 1];
  }

  private int label(Interval volume, Rule rule, int labelsBefore) {
    float[] estimate = flat(result.estimate(), volume);
    float[] weightSum = flat(result.weightSum(), volume);
    long[] groups =
        rule == Rule.PAPER
            ? supports(estimate, weightSum)
            : new Regions(result, estimate, weightSum, this::checkCancelled).in(volume);
    long[] distinct =
        IntStream.range(0, groups.length)
            .filter(i -> weightSum[i] > 0)
            .mapToLong(i -> groups[i])
            .sorted()
            .distinct()
            .toArray();
    Cursor<IntType> label = Views.flatIterable(Views.interval(labels, volume)).cursor();
    for (int i = 0; i < groups.length; i++) {
      checkCancelled(i);
      label
          .next()
          .set(weightSum[i] > 0 ? labelsBefore + 1 + Arrays.binarySearch(distinct, groups[i]) : 0);
    }
    return labelsBefore + distinct.length;
  }

  /** A support is an interval of the sorted estimates, so its two ends name it. */
  private long[] supports(float[] estimate, float[] weightSum) {
    double[] sorted =
        IntStream.range(0, estimate.length)
            .filter(i -> weightSum[i] > 0)
            .mapToDouble(i -> estimate[i])
            .sorted()
            .toArray();
    long[] supports = new long[estimate.length];
    for (int i = 0; i < estimate.length; i++) {
      checkCancelled(i);
      double own = estimate[i];
      double weight = weightSum[i];
      long first =
          firstWhere(sorted, other -> other >= own || result.penalty(own, weight, other) < 1);
      long end =
          firstWhere(sorted, other -> other > own && result.penalty(own, weight, other) >= 1);
      supports[i] = (first << Integer.SIZE) | end;
    }
    return supports;
  }

  private static int firstWhere(double[] sorted, DoublePredicate holds) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (holds.test(sorted[middle])) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private void checkCancelled(int index) {
    if (index % 4096 == 0 && cancelled.getAsBoolean()) {
      throw new CancellationException("Cancelled.");
    }
  }

  private static float[] flat(RandomAccessibleInterval<FloatType> map, Interval volume) {
    return FloatImages.flat(Views.interval(map, volume));
  }
}
