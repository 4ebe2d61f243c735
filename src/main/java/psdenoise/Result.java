package psdenoise;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import psdenoise.engine.block.Heap;
import psdenoise.engine.volume.FloatImages;
import psdenoise.family.Family;
import psdenoise.method.RunPlan;
import psdenoise.noise.NoiseModel;
import psdenoise.run.Facade;
import psdenoise.run.Outcome;
import psdenoise.run.Request;

/**
 * A denoised image and how it came about. Its images cover the region that was denoised. A run into
 * the caller's targets has those images alone.
 */
public final class Result extends Facade<Outcome, Result> {
  private final Map<Output, RandomAccessibleInterval<FloatType>> images =
      new EnumMap<>(Output.class);
  private final Outcome outcome;
  private final RunPlan plan;

  Result(Map<Output, ? extends RandomAccessibleInterval<FloatType>> images, Outcome outcome) {
    super(outcome, other -> new Result(images, other));
    this.images.putAll(images);
    this.outcome = outcome;
    plan = outcome.plan;
  }

  /** For each channel, an image in memory for each output that was asked for. */
  static List<Map<Output, RandomAccessibleInterval<FloatType>>> newImages(
      Request request, Interval region, int channels) {
    Set<Output> outputs = EnumSet.of(Output.ESTIMATE, Output.WEIGHT_SUM);
    // Otherwise all samples stop at one bandwidth, and the result makes that map when asked.
    if (request.method().stopsEachSample()) {
      outputs.add(Output.BANDWIDTH);
    }
    if (request.uncertainty) {
      outputs.add(Output.UNCERTAINTY);
    }
    if (request.residual) {
      outputs.add(Output.RESIDUAL);
    }
    Heap.require(
        (long) ((double) Intervals.numElements(region) * Float.BYTES * outputs.size() * channels),
        "The result",
        "use denoiseInto with images on disk");
    return Stream.generate(() -> FloatImages.forEach(outputs, region))
        .limit(channels)
        .collect(Collectors.toList());
  }

  /**
   * The denoised image, in the input's units.
   *
   * @throws IllegalStateException if the run had no target for it
   */
  public RandomAccessibleInterval<FloatType> estimate() {
    return image(Output.ESTIMATE);
  }

  /**
   * N: roughly how many samples each estimate averages; 0 where a sample took no part.
   *
   * @throws IllegalStateException if the run had no target for it
   */
  public RandomAccessibleInterval<FloatType> weightSum() {
    return image(Output.WEIGHT_SUM);
  }

  /** The bandwidth h of each step. */
  public double[] bandwidths() {
    return plan.smoother().bandwidths();
  }

  /**
   * The bandwidth at which each sample stopped; 0 where it took no part.
   *
   * @throws IllegalStateException if the run had no target for it
   */
  public RandomAccessibleInterval<FloatType> bandwidthMap() {
    return image(Output.BANDWIDTH);
  }

  /**
   * The standard error of the estimate: how much it would vary between repeated exposures. It
   * leaves out bias, and is NaN where a sample took no part.
   *
   * @throws IllegalStateException if it was not asked for before the run
   */
  public RandomAccessibleInterval<FloatType> uncertainty() {
    return image(Output.UNCERTAINTY);
  }

  /**
   * What was removed: the input less the estimate, in standard deviations of the noise. It is NaN
   * where a sample took no part.
   *
   * @throws IllegalStateException if it was not asked for before the run
   */
  public RandomAccessibleInterval<FloatType> residual() {
    return image(Output.RESIDUAL);
  }

  /** What the run found and did beyond removing ordinary noise, in a sentence each. */
  public List<String> notes() {
    return outcome.notes();
  }

  /**
   * Why the result may be poor, and what to do about it, in a sentence each. Usually there is none.
   */
  public List<String> warnings() {
    return outcome.warnings();
  }

  /**
   * How strong the noise was, how much was removed, and how wide a point was taken to be. It is
   * empty if no pixel took part.
   */
  public Optional<String> summary() {
    return outcome.summary();
  }

  /** All that changed the data, as phrases for the methods of a paper, such as "a Wiener pass". */
  public List<String> processing() {
    return plan.processing();
  }

  /** The noise model of the automatic method or the camera family. */
  public Optional<NoiseModel> noise() {
    return plan.noise();
  }

  /** The family, with any parameter that was estimated. */
  public Family family() {
    return plan.family();
  }

  /** The λ that was used, ladjust included. */
  public double lambda() {
    return plan.lambda();
  }

  /** The axes that were smoothed along, leaving out those of length 1. */
  public int[] axes() {
    return plan.mapping().usedAxes();
  }

  /**
   * The statistical penalty N · KL / λ with which a sample would weigh another in a further step,
   * compared alone and not as patches. Estimates are in the image's units.
   */
  public double penalty(double estimate, double weightSum, double otherEstimate) {
    return weightSum * plan.divergence(estimate, otherEstimate) / plan.smoother().pairLambda();
  }

  /** The values that were used, given or not, as macro options. */
  public String description() {
    return plan.toString();
  }

  private RandomAccessibleInterval<FloatType> constantBandwidthMap() {
    float h = (float) plan.lastBandwidth();
    RandomAccessibleInterval<FloatType> map = FloatImages.over(weightSum());
    LoopBuilder.setImages(weightSum(), map)
        .forEachPixel((weightSum, bandwidth) -> bandwidth.set(weightSum.get() > 0 ? h : 0));
    return map;
  }

  private synchronized RandomAccessibleInterval<FloatType> image(Output output) {
    if (output == Output.BANDWIDTH
        && !plan.stopsEachSample()
        && images.containsKey(Output.WEIGHT_SUM)) {
      images.computeIfAbsent(output, unused -> constantBandwidthMap());
    }
    if (!images.containsKey(output)) {
      throw new IllegalStateException(output + " was not asked for, so this run did not make it.");
    }
    return images.get(output);
  }
}
