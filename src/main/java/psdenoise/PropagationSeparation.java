package psdenoise;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.BooleanType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import psdenoise.check.BadInputException;
import psdenoise.check.Parse;
import psdenoise.check.Require;
import psdenoise.family.Family;
import psdenoise.method.RunPlan;
import psdenoise.method.Setting;
import psdenoise.method.SmoothingMethod;
import psdenoise.method.auto.AutoMethod;
import psdenoise.method.classic.ClassicMethod;
import psdenoise.noise.NoiseModel;
import psdenoise.run.ChannelPlan;
import psdenoise.run.Extents;
import psdenoise.run.Facade;
import psdenoise.run.Request;
import psdenoise.run.Weights;

/**
 * Edge-preserving denoising of images of any dimension: the options, and the calls that use them.
 * It is immutable and safe to share, and each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * Result result = PropagationSeparation.of(Family.poisson()).withHmax(8).withSpacing(1, 1, 3).denoise(image);
 * }</pre>
 *
 * <p>A run has three parts, which can also be called apart: {@link #estimateNoise} fits the noise,
 * {@link #plan} makes all other choices, and {@link Plan#apply} denoises a region.
 *
 * <p>The method is that of J. Polzehl and V. Spokoiny, Probability Theory and Related Fields 135,
 * 335-362, 2006, in the form of S. Becker, WIAS Preprint 1877.
 */
public final class PropagationSeparation extends Facade<Request, PropagationSeparation> {
  private static final int MOST_THREADS = 1024;

  private final Request request;

  private PropagationSeparation(Request request) {
    super(request, PropagationSeparation::new);
    this.request = request;
  }

  /** The automatic method, with the camera family. */
  public static PropagationSeparation withDefaults() {
    return new PropagationSeparation(new Request());
  }

  /** The automatic method, with this kind of noise. */
  public static PropagationSeparation of(Family family) {
    return withDefaults().withFamily(family);
  }

  /**
   * The kind of noise, in place of any earlier family or model. What it leaves open is estimated.
   */
  public PropagationSeparation withFamily(Family family) {
    return with(
        s -> {
          s.family = Optional.of(family);
          s.noise = Optional.empty();
        });
  }

  /**
   * The noise itself, in place of any earlier family or model, so that none of it is estimated, its
   * correlation included. The model must be for the same smoothed axes as the images that follow.
   */
  public PropagationSeparation withNoise(NoiseModel model) {
    return withFamily(model.family()).with(s -> s.noise = Optional.of(model));
  }

  /** The automatic method, as by default, or the published algorithm. */
  public PropagationSeparation withMethod(Method method) {
    return with(Request.METHOD, wordFor(method));
  }

  /** What the result of the automatic method is for; by default {@link Purpose#VIEW}. */
  public PropagationSeparation withPurpose(Purpose purpose) {
    return with(AutoMethod.PURPOSE, wordFor(purpose));
  }

  /**
   * The full width at half height of a point, in pixels: one for all smoothed axes, or one for
   * each. By default the automatic method estimates it.
   *
   * @throws BadInputException if there is no width, or one is not from 0.5 to 30
   */
  public PropagationSeparation withPsf(double... widths) {
    Require.that(widths.length > 0, "number of psf widths", 0, "one, or one for each axis");
    return with(AutoMethod.PSF, Arrays.stream(widths).boxed().collect(Collectors.toList()));
  }

  /**
   * Makes the automatic method act as if the noise's standard deviation were this many times
   * larger.
   *
   * @throws BadInputException if it is not from 0.1 to 10
   */
  public PropagationSeparation withStrength(double strength) {
    return with(AutoMethod.STRENGTH, strength);
  }

  /** Whether the automatic method ends with a Wiener pass, as it does by default. */
  public PropagationSeparation withWiener(boolean wiener) {
    return with(AutoMethod.WIENER, wiener);
  }

  /** Whether the noise's correlation is estimated, as by default, or taken to be 0. */
  public PropagationSeparation withCorrelatedNoise(boolean correlated) {
    return with(RunPlan.CORRELATION, correlated ? Parse.AUTO : "none");
  }

  /**
   * Whether {@link #denoise} also finds {@link Result#uncertainty()}, which takes about five times
   * as long, or 17 times with the classic method.
   */
  public PropagationSeparation withUncertainty(boolean uncertainty) {
    return with(s -> s.uncertainty = uncertainty);
  }

  /** Whether {@link #denoise} also makes {@link Result#residual()}. */
  public PropagationSeparation withResidual(boolean residual) {
    return with(s -> s.residual = residual);
  }

  /** Whether the automatic method replaces hot pixels. By default they keep their values. */
  public PropagationSeparation withHotPixelsRemoved(boolean removed) {
    return with(AutoMethod.HOT_PIXELS, removed ? "remove" : "keep");
  }

  /** Makes the automatic method remove the offsets of rows or columns. */
  public PropagationSeparation withStripes(Stripes stripes) {
    return with(AutoMethod.STRIPES, wordFor(stripes));
  }

  /**
   * The adaptation bandwidth λ. Larger smooths across more; infinity gives the kernel mean.
   *
   * @throws BadInputException if it is not above 0
   */
  public PropagationSeparation withLambda(double lambda) {
    return with(SmoothingMethod.LAMBDA, lambda);
  }

  /**
   * A factor on λ, and on the memory bandwidth.
   *
   * @throws BadInputException if it is not finite and above 0
   */
  public PropagationSeparation withLadjust(double ladjust) {
    return with(SmoothingMethod.LADJUST, ladjust);
  }

  /**
   * The largest radius of a neighbourhood, in units of the finest voxel edge.
   *
   * @throws BadInputException if it is not finite and above 1
   */
  public PropagationSeparation withHmax(double hmax) {
    return with(SmoothingMethod.HMAX, hmax);
  }

  /** The memory step of the classic method; by default {@link Memory#NONE}. */
  public PropagationSeparation withMemory(Memory memory) {
    return with(ClassicMethod.MEMORY, wordFor(memory));
  }

  /**
   * A factor on the memory bandwidth τ. Smaller remembers more.
   *
   * @throws BadInputException if it is not finite and above 0
   */
  public PropagationSeparation withTadjust(double tadjust) {
    return with(ClassicMethod.TADJUST, tadjust);
  }

  /**
   * The share of the previous estimate that the memory step always keeps.
   *
   * @throws BadInputException if it is not from 0 to below 1
   */
  public PropagationSeparation withEta0(double eta0) {
    return with(ClassicMethod.ETA0, eta0);
  }

  /** Whether each sample keeps the largest weight sum that it has had. */
  public PropagationSeparation withMaxni(boolean maxni) {
    return with(ClassicMethod.MAXNI, maxni);
  }

  /**
   * The radius of the patches that are compared; 0 compares single samples.
   *
   * @throws BadInputException if it is not from 0 to 5
   */
  public PropagationSeparation withPatch(int radius) {
    return with(SmoothingMethod.PATCH, radius);
  }

  /** The axes to smooth along, by default all. Along the others, volumes are taken one by one. */
  public PropagationSeparation withAxes(int... axes) {
    return with(s -> s.axes = Optional.of(axes.clone()));
  }

  /**
   * Marks one of the smoothed axes as time, or as a depth whose step is not known. The automatic
   * method then lets the data decide how far to reach along it, and ignores its spacing.
   */
  public PropagationSeparation withSeriesAxis(int axis) {
    return with(s -> s.seriesAxis = OptionalInt.of(axis));
  }

  /**
   * The voxel edge along each axis of the image, in any one unit.
   *
   * @throws BadInputException if an edge is not finite and above 0
   */
  public PropagationSeparation withSpacing(double... spacing) {
    double[] checked =
        Arrays.stream(spacing).map(edge -> Require.positive("spacing", edge)).toArray();
    return with(s -> s.spacing = Optional.of(checked));
  }

  /** Samples where the mask is false take no part and are returned unchanged. */
  public PropagationSeparation withMask(RandomAccessible<? extends BooleanType<?>> mask) {
    return with(s -> s.mask = Optional.of(mask));
  }

  /**
   * The number of threads, on which the result does not depend. By default a run uses the executor
   * that the caller has set with ImgLib2's {@link net.imglib2.parallel.Parallelization}, or else
   * all processors.
   *
   * @throws BadInputException if it is not from 1 to 1024
   */
  public PropagationSeparation withThreads(int threads) {
    return with(
        s -> s.threads = OptionalInt.of(Require.between("threads", threads, 1, MOST_THREADS)));
  }

  /**
   * The working memory in bytes, by default most of the free heap. A larger volume is done in
   * blocks.
   *
   * @throws BadInputException if it is not above 0
   */
  public PropagationSeparation withMemoryLimit(long bytes) {
    Require.positive("memory limit", (double) bytes);
    return with(s -> s.memoryLimit = OptionalLong.of(bytes));
  }

  /** Where a volume that is done in blocks keeps its state; by default the temporary folder. */
  public PropagationSeparation withScratchFolder(Path folder) {
    return with(s -> s.scratchFolder = Objects.requireNonNull(folder));
  }

  /** Receives the finished fraction, rising to 1, on the calling thread. */
  public PropagationSeparation withProgress(DoubleConsumer progress) {
    return with(s -> s.progress = Objects.requireNonNull(progress));
  }

  /**
   * Polled often, from any thread. Once it is true, or the calling thread is interrupted, the run
   * ends with a {@link CancellationException}.
   */
  public PropagationSeparation withCancellation(BooleanSupplier cancelled) {
    return with(s -> s.cancelled = Objects.requireNonNull(cancelled));
  }

  /** Receives every step of every volume, on the calling thread. */
  public PropagationSeparation withObserver(Consumer<Step> observer) {
    Objects.requireNonNull(observer);
    return with(s -> s.observer = Optional.of(state -> observer.accept(new Step(state))));
  }

  /**
   * Checks the options without an image.
   *
   * @throws BadInputException if they contradict each other, or one cannot act
   */
  public void validate() {
    request.requireConsistent();
  }

  /**
   * The noise model that the automatic method would use, from a sample of the image.
   *
   * @throws BadInputException if the axes, the mask or the family do not fit the image, or the
   *     family's variance is not a line in the mean
   * @throws CancellationException if it is cancelled
   */
  public NoiseModel estimateNoise(RandomAccessibleInterval<? extends RealType<?>> image) {
    return ChannelPlan.noiseOf(request, image);
  }

  /**
   * Makes all choices that these options leave open, from a sample of the image.
   *
   * @throws BadInputException if the options contradict each other, or do not fit the image
   * @throws CancellationException if it is cancelled
   */
  public Plan plan(RandomAccessibleInterval<? extends RealType<?>> image) {
    return new Plan(ChannelPlan.of(request, image));
  }

  /**
   * Denoises a copy. NaN and infinite samples take no part and are returned unchanged.
   *
   * @throws BadInputException as {@link #plan} and {@link Plan#apply} do, and if the result does
   *     not fit in memory
   * @throws CancellationException if the run is cancelled
   */
  public Result denoise(RandomAccessibleInterval<? extends RealType<?>> image) {
    return denoise(image, image);
  }

  /**
   * Denoises a copy of a region. Each call makes a plan; for several regions, make one and apply
   * it.
   *
   * @throws BadInputException as for a whole image, and if the region is not within the image
   * @throws CancellationException if the run is cancelled
   */
  public Result denoise(RandomAccessibleInterval<? extends RealType<?>> image, Interval region) {
    Plan plan = plan(image);
    Extents.requireWithin(image, region);
    return plan.apply(image, Result.newImages(request, region, 1).get(0));
  }

  /**
   * Denoises into images of the caller's, which must cover the input and share no pixels with it.
   * They are written once, volume by volume in storage order, so they may be backed by files.
   *
   * @throws BadInputException as {@link #plan} and {@link Plan#apply} do, and if a target is too
   *     small
   * @throws CancellationException if the run is cancelled
   */
  public Result denoiseInto(
      RandomAccessibleInterval<? extends RealType<?>> image,
      Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets) {
    ChannelPlan plan = ChannelPlan.of(request, image);
    for (Output output : targets.keySet()) {
      if (!Extents.contains(targets.get(output), image)) {
        throw new BadInputException(
            String.format(
                "The target for %s is too small; give one that covers %s.",
                output, Intervals.toString(image)));
      }
    }
    return new Result(targets, plan.apply(image, targets, image));
  }

  /**
   * Denoises the channels of one image together, with the automatic method. Each keeps its own
   * noise model, and draws on the others only where it shows the same structure. The results are in
   * the order of the channels.
   *
   * @throws BadInputException as {@link #denoise} and {@link Plan#applyJointly} do
   * @throws CancellationException if the run is cancelled
   */
  public List<Result> denoiseJointly(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels) {
    Interval image = Extents.common(channels, "channels");
    request.requireJoinable();
    return Plan.applyJointly(
        channels.stream().map(this::plan).collect(Collectors.toList()),
        channels,
        Result.newImages(request, image, channels.size()));
  }

  /**
   * The weights at the last step, for every sample of the volume that holds a position.
   *
   * @throws BadInputException as {@link #denoise} does, and if the position is not in the image or
   *     the weights do not fit in memory
   * @throws CancellationException if the run is cancelled
   */
  public WeightSchemes weights(
      RandomAccessibleInterval<? extends RealType<?>> image, long[] position) {
    return new WeightSchemes(
        Weights.of(beforeWiener().request, image, position, OptionalInt.empty()));
  }

  /**
   * The weights at a step, which is a position in {@link Result#bandwidths()}.
   *
   * @throws BadInputException as for the last step, and if there is no such step; its message
   *     counts the steps from 1, as the commands do
   * @throws CancellationException if the run is cancelled
   */
  public WeightSchemes weights(
      RandomAccessibleInterval<? extends RealType<?>> image, long[] position, int step) {
    return new WeightSchemes(
        Weights.of(beforeWiener().request, image, position, OptionalInt.of(step)));
  }

  /**
   * These options, stopped before any Wiener pass, so that the result is a weighted mean.
   *
   * @throws BadInputException as {@link #validate} does
   */
  public PropagationSeparation beforeWiener() {
    validate();
    return withWiener(false).withPurpose(Purpose.VIEW);
  }

  private static String wordFor(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  private <T> PropagationSeparation with(Setting<T> setting, T value) {
    return with(s -> s.values = s.values.with(setting, value));
  }

  private PropagationSeparation with(Consumer<Request> change) {
    return new PropagationSeparation(request.with(change));
  }
}
