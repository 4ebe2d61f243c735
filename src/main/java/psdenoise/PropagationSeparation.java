package psdenoise;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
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

/**
 * Edge-preserving denoising of images of any dimension. Immutable, and safe to share.
 *
 * <pre>{@code
 * Result result = PropagationSeparation.of(Family.poisson()).withHmax(8).withSpacing(1, 1, 3).denoise(image);
 * }</pre>
 *
 * <p>Values that cannot be used raise a {@link psdenoise.check.BadInputException}.
 */
public final class PropagationSeparation {

  private static final int MOST_THREADS = 1024;

  final Settings settings;

  private PropagationSeparation(Settings settings) {
    this.settings = settings;
  }

  /** The automatic method, with the camera family. */
  public static PropagationSeparation withDefaults() {
    return new PropagationSeparation(new Settings());
  }

  public static PropagationSeparation of(Family family) {
    return withDefaults().withFamily(family);
  }

  public PropagationSeparation withFamily(Family family) {
    return with(s -> s.family = Optional.of(family));
  }

  public PropagationSeparation withMethod(Method method) {
    return with(s -> s.method = Objects.requireNonNull(method));
  }

  /** What the result of the automatic method is for; by default {@link Purpose#VIEW}. */
  public PropagationSeparation withPurpose(Purpose purpose) {
    return with(AutoMethod.PURPOSE, purpose.name().toLowerCase(Locale.ROOT));
  }

  /**
   * The full width at half height of a point, in pixels: one for all smoothed axes, or one for
   * each. By default the automatic method estimates it.
   */
  public PropagationSeparation withPsf(double... widths) {
    Require.that(widths.length > 0, "number of psf widths", 0, "one, or one for each axis");
    return with(AutoMethod.PSF, Arrays.stream(widths).boxed().collect(Collectors.toList()));
  }

  /**
   * Makes the automatic method act as if the noise's standard deviation were this many times
   * larger.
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
    return with(AutoMethod.STRIPES, stripes.name().toLowerCase(Locale.ROOT));
  }

  /** The adaptation bandwidth λ. Larger smooths across more; infinity gives the kernel mean. */
  public PropagationSeparation withLambda(double lambda) {
    return with(SmoothingMethod.LAMBDA, lambda);
  }

  /** A factor on λ, and on the memory bandwidth. */
  public PropagationSeparation withLadjust(double ladjust) {
    return with(SmoothingMethod.LADJUST, ladjust);
  }

  /** The largest radius of a neighbourhood, in units of the finest voxel edge. */
  public PropagationSeparation withHmax(double hmax) {
    return with(SmoothingMethod.HMAX, hmax);
  }

  public PropagationSeparation withMemory(Memory memory) {
    return with(ClassicMethod.MEMORY, memory.name().toLowerCase(Locale.ROOT));
  }

  /** A factor on the memory bandwidth τ. Smaller remembers more. */
  public PropagationSeparation withTadjust(double tadjust) {
    return with(ClassicMethod.TADJUST, tadjust);
  }

  /** The share of the previous estimate that the memory step always keeps. */
  public PropagationSeparation withEta0(double eta0) {
    return with(ClassicMethod.ETA0, eta0);
  }

  /** Whether each sample keeps the largest weight sum that it has had. */
  public PropagationSeparation withMaxni(boolean maxni) {
    return with(ClassicMethod.MAXNI, maxni);
  }

  /** The radius of the patches that are compared; 0 compares single samples. */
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

  /** The voxel edge along each axis of the image, in any one unit. */
  public PropagationSeparation withSpacing(double... spacing) {
    double[] checked =
        Arrays.stream(spacing).map(edge -> Require.positive("spacing", edge)).toArray();
    return with(s -> s.spacing = Optional.of(checked));
  }

  /** Samples where the mask is false take no part and are returned unchanged. */
  public PropagationSeparation withMask(RandomAccessible<? extends BooleanType<?>> mask) {
    return with(s -> s.mask = Optional.of(mask));
  }

  /** By default all processors. The result does not depend on it. */
  public PropagationSeparation withThreads(int threads) {
    return with(
        s -> s.threads = OptionalInt.of(Require.between("threads", threads, 1, MOST_THREADS)));
  }

  /** The working memory, by default most of the free heap. A larger volume is done in blocks. */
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
   * ends with a {@link java.util.concurrent.CancellationException}.
   */
  public PropagationSeparation withCancellation(BooleanSupplier cancelled) {
    return with(s -> s.cancelled = Objects.requireNonNull(cancelled));
  }

  /** Receives every step of every volume, on the calling thread. */
  public PropagationSeparation withObserver(Consumer<Step> observer) {
    return with(s -> s.observer = Optional.of(observer));
  }

  /** Takes from a command's options, as text by key, those that a method declares. Internal. */
  public PropagationSeparation withOptionsFrom(Map<String, String> options) {
    return with(
        s ->
            Settings.declared()
                .forEach(
                    setting -> s.values = s.values.withText(setting, options.get(setting.key()))));
  }

  /**
   * Makes a run keep the last step's weights of each volume that holds one of the positions, which
   * spares a second run for them. Internal.
   */
  public PropagationSeparation withWeightsOf(
      List<long[]> positions, Consumer<WeightSchemes> receiver) {
    return with(
        s -> s.weights = Optional.of(new WeightRequest(positions, OptionalInt.empty(), receiver)));
  }

  /**
   * Takes the noise of a channel from the cache if it is there. Joint channels count on from this
   * one. Internal.
   */
  public PropagationSeparation withNoiseCache(NoiseCache cache, int channel) {
    return with(
        s -> {
          s.noiseCache = Optional.of(cache);
          s.channel = channel;
        });
  }

  /** Refuses options that contradict each other, as a run would. */
  public void validate() {
    settings.requireConsistent();
  }

  /** The noise model that the automatic method would use. */
  public NoiseModel estimateNoise(RandomAccessibleInterval<? extends RealType<?>> image) {
    return on(image, Run::noise);
  }

  /** Denoises a copy. NaN and infinite samples take no part and are returned unchanged. */
  public Result denoise(RandomAccessibleInterval<? extends RealType<?>> image) {
    return denoise(image, image);
  }

  /**
   * Denoises a region, quickly, as for a preview. The noise is estimated on the whole image, but
   * only a margin of the surroundings takes part, so values differ slightly from a whole run's.
   */
  public Result denoise(RandomAccessibleInterval<? extends RealType<?>> image, Interval region) {
    return on(image, run -> Run.toMemory(Collections.singletonList(run), region).get(0));
  }

  /**
   * Denoises into images of the caller's, which must cover the input and share no pixels with it.
   * They are written once, volume by volume in storage order, so they may be backed by files.
   */
  public Result denoiseInto(
      RandomAccessibleInterval<? extends RealType<?>> image,
      Map<Output, ? extends RandomAccessibleInterval<FloatType>> targets) {
    return on(
        image,
        run -> Run.into(Collections.singletonList(run), Collections.singletonList(targets)).get(0));
  }

  /**
   * Denoises the channels of one image together, with the automatic method. Each keeps its own
   * noise model, and draws on the others only where it shows the same structure. The results are in
   * the order of the channels.
   */
  public List<Result> denoiseJointly(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels) {
    return jointly(
        Collections.nCopies(channels.size(), this),
        channels,
        runs -> Run.toMemory(runs, channels.get(0)));
  }

  /**
   * The same for a region, as {@link #denoise(RandomAccessibleInterval, Interval)} does it.
   * Internal.
   */
  public List<Result> denoiseJointly(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels, Interval region) {
    return jointly(
        Collections.nCopies(channels.size(), this), channels, runs -> Run.toMemory(runs, region));
  }

  /**
   * The same into the caller's images. The channels' smoothers may differ only in who observes
   * them. Internal.
   */
  public static List<Result> denoiseJointlyInto(
      List<PropagationSeparation> smoothers,
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels,
      List<? extends Map<Output, ? extends RandomAccessibleInterval<FloatType>>> targets) {
    return jointly(smoothers, channels, runs -> Run.into(runs, targets));
  }

  /**
   * Plans a run in independent blocks, from a sample. Several channels are denoised together.
   * Internal.
   */
  public BlockPlan inBlocks(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels,
      Set<Output> outputs) {
    return new BlockPlan(
        channels.stream()
            .map(channel -> on(channel, Run::planFromSample))
            .collect(Collectors.toList()),
        outputs);
  }

  /** Refuses options with which channels cannot be denoised together. Internal. */
  public void validateJoint() {
    settings.requireJoinable();
  }

  /** The weights at the last step, for every sample of the volume that holds a position. */
  public WeightSchemes weights(
      RandomAccessibleInterval<? extends RealType<?>> image, long[] position) {
    return weights(image, position, OptionalInt.empty());
  }

  /** The same at a step, which is a position in {@link Result#bandwidths()}. */
  public WeightSchemes weights(
      RandomAccessibleInterval<? extends RealType<?>> image, long[] position, int step) {
    return weights(image, position, OptionalInt.of(step));
  }

  private WeightSchemes weights(
      RandomAccessibleInterval<? extends RealType<?>> image, long[] position, OptionalInt step) {
    List<WeightSchemes> found = new ArrayList<>();
    WeightRequest request =
        new WeightRequest(Collections.singletonList(position), step, found::add);
    return beforeWiener()
        .with(
            s -> {
              s.weights = Optional.of(request);
              s.observer = Optional.empty();
            })
        .on(
            image,
            run -> {
              run.weightsAt(position);
              return found.get(0);
            });
  }

  /** The same smoother, stopped before any Wiener pass, so that its result is a weighted mean. */
  public PropagationSeparation beforeWiener() {
    validate();
    return withWiener(false).withPurpose(Purpose.VIEW);
  }

  <R> R on(RandomAccessibleInterval<? extends RealType<?>> image, Function<Run, R> work) {
    try (Run run = new Run(settings, image)) {
      return work.apply(run);
    }
  }

  private static List<Result> jointly(
      List<PropagationSeparation> smoothers,
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels,
      Function<List<Run>, List<Result>> work) {
    if (channels.isEmpty()
        || !channels.stream()
            .allMatch(
                channel ->
                    channel.numDimensions() == channels.get(0).numDimensions()
                        && Intervals.equals(channel, (Interval) channels.get(0)))) {
      throw new BadInputException(
          "The channels are missing or differ in extent; give one or more that cover the same"
              + " interval.");
    }
    smoothers.get(0).validateJoint();
    List<Run> runs = new ArrayList<>();
    try {
      channels.forEach(
          channel ->
              runs.add(
                  new Run(
                      smoothers.get(runs.size()).with(s -> s.channel += runs.size()).settings,
                      channel)));
      return work.apply(runs);
    } finally {
      runs.forEach(Run::close);
    }
  }

  private <T> PropagationSeparation with(Setting<T> setting, T value) {
    return with(s -> s.values = s.values.with(setting, value));
  }

  private PropagationSeparation with(Consumer<Settings> change) {
    Settings changed = settings.clone();
    change.accept(changed);
    return new PropagationSeparation(changed);
  }
}
