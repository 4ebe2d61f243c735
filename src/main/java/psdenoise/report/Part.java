package psdenoise.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import psdenoise.Output;
import psdenoise.Plan;
import psdenoise.engine.volume.FloatImages;
import psdenoise.method.RunPlan;
import psdenoise.run.Facades;

/**
 * A copy of a small part of one channel, or of several joint ones, that can be denoised again with
 * the image's own plans. Its arrays hold the {@link #region} in storage order.
 */
final class Part {
  /** The pixels that are denoised, in the image's coordinates. */
  final Interval region;

  private final List<Plan> plans;

  /** The region with the frames that a series draws on. */
  private final Interval copied;

  private final List<float[]> pixels = new ArrayList<>();

  Part(List<Plan> plans, List<RandomAccessibleInterval<FloatType>> channels, Interval region) {
    this.plans = plans;
    this.region = region;
    long[] frames = new long[region.numDimensions()];
    OptionalInt series = choices(0).mapping().seriesAxis();
    series.ifPresent(
        axis ->
            frames[axis] = plans.stream().mapToInt(plan -> plan.margin()[axis]).max().getAsInt());
    copied = Intervals.intersect(Intervals.expand(region, frames), channels.get(0));
    channels.forEach(channel -> pixels.add(FloatImages.flat(Views.interval(channel, copied))));
  }

  int channels() {
    return plans.size();
  }

  RunPlan choices(int channel) {
    return Facades.coreOf(plans.get(channel)).choices;
  }

  /** A channel's values, with NaN where a pixel takes no part. */
  double[] takingPart(int channel) {
    return Facades.coreOf(plans.get(channel))
        .takingPart(image(pixels.get(channel)))
        .samples(region);
  }

  float[] raw(int channel) {
    return FloatImages.flat(Views.interval(image(pixels.get(channel)), region));
  }

  /** The estimate and the residual of each channel as it is. */
  List<Map<Output, float[]>> denoised() {
    return denoised(pixels, Output.ESTIMATE, Output.RESIDUAL);
  }

  /** The estimate of each channel after something is added to its region. */
  List<float[]> denoisedWith(List<float[]> additions) {
    List<float[]> sums = new ArrayList<>();
    for (int channel = 0; channel < channels(); channel++) {
      float[] sum = pixels.get(channel).clone();
      float[] addition = additions.get(channel);
      int index = 0;
      for (FloatType pixel : Views.flatIterable(Views.interval(image(sum), region))) {
        pixel.set(pixel.get() + addition[index++]);
      }
      sums.add(sum);
    }
    return denoised(sums, Output.ESTIMATE).stream()
        .map(results -> results.get(Output.ESTIMATE))
        .collect(Collectors.toList());
  }

  private List<Map<Output, float[]>> denoised(List<float[]> values, Output... kinds) {
    List<Map<Output, float[]>> results = new ArrayList<>();
    List<Map<Output, RandomAccessibleInterval<FloatType>>> targets = new ArrayList<>();
    int size = (int) Intervals.numElements(region);
    for (int channel = 0; channel < channels(); channel++) {
      Map<Output, float[]> arrays =
          Arrays.stream(kinds).collect(Collectors.toMap(kind -> kind, kind -> new float[size]));
      results.add(arrays);
      targets.add(
          Arrays.stream(kinds)
              .collect(Collectors.toMap(kind -> kind, kind -> over(region, arrays.get(kind)))));
    }
    Plan.applyJointly(
        plans, values.stream().map(this::image).collect(Collectors.toList()), targets);
    return results;
  }

  private RandomAccessibleInterval<FloatType> image(float[] values) {
    return over(copied, values);
  }

  /** An array in storage order as an image. */
  static RandomAccessibleInterval<FloatType> over(Interval box, float[] values) {
    return Views.translate(
        ArrayImgs.floats(values, box.dimensionsAsLongArray()), box.minAsLongArray());
  }
}
