package psdenoise.method;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.check.Numbers;
import psdenoise.check.Parse;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.family.Families;
import psdenoise.family.Family;
import psdenoise.family.Likelihood;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseModels;
import psdenoise.noise.SigmaEstimator;
import psdenoise.noise.sample.Content;
import psdenoise.series.FrameWindow;
import psdenoise.series.Interleaving;

/**
 * A run with every choice made: the method, its options, the axes and the noise. It is a plain
 * value without pixels, so it can be made once and sent to other processes of the same version.
 */
public final class RunPlan implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Whether the noise's correlation is estimated ("auto") or "none". Any method takes it. */
  public static final Setting<String> CORRELATION =
      Setting.word("correlation").byDefault(Parse.AUTO);

  private final SmoothingMethod method;
  private final SettingValues values;
  private final SettingValues given;
  private final SettingValues measured;
  private final AxisMapping mapping;
  private final Family family;

  /** The noise model, or null if the method needs none. */
  private final NoiseModel noise;

  private final Interleaving interleaving;

  /** Made on first use, as it follows from the rest and can take long to set up. */
  private transient Smoother smoother;

  /** The last result of {@link #on}, as the cells of another image all ask for the same. */
  private transient RunPlan elsewhere;

  /**
   * Estimates from the image what the family and a {@code known} model leave open, and lets the
   * method choose the rest.
   */
  public RunPlan(
      SmoothingMethod method,
      SettingValues given,
      Family asked,
      Optional<NoiseModel> known,
      PixelSource source,
      Workers workers) {
    this.method = method;
    this.given = given;
    mapping = source.mapping();
    noise =
        method.modelsNoise(asked)
            ? known.orElseGet(
                () -> method.findNoise(source, asked, given.isDefault(CORRELATION), workers))
            : null;
    family = noise != null ? noise.family() : withSigma(asked, source, workers);
    measured =
        noise == null
            ? new SettingValues()
            : method.measure(given, takingPart(source), noise, workers);
    interleaving =
        noise == null
            ? Interleaving.NONE
            : Interleaving.in(takingPart(source), NoiseModels.findings(noise).planeAxes(), workers);
    values = completed(given);
  }

  private RunPlan(RunPlan earlier, AxisMapping mapping, SettingValues given, SettingValues values) {
    method = earlier.method;
    noise = earlier.noise;
    family = earlier.family;
    measured = earlier.measured;
    interleaving = earlier.interleaving;
    this.mapping = mapping;
    this.given = given;
    this.values = values;
  }

  /** The plan for the same noise with other options of its method. */
  public RunPlan with(SettingValues others) {
    return new RunPlan(this, mapping, others, completed(others));
  }

  /** The same choices for an image that may have another extent. */
  public synchronized RunPlan on(Interval image) {
    AxisMapping other = mapping.over(image);
    if (Intervals.equals(image, mapping.interval())) {
      return this;
    }
    if (elsewhere == null || !Intervals.equals(image, elsewhere.mapping.interval())) {
      Bandwidths.requireFeasible(values.get(SmoothingMethod.HMAX), other.grid());
      elsewhere = new RunPlan(this, other, given, values);
    }
    return elsewhere;
  }

  /**
   * The image without what this plan leaves alone: its padding, or all of it if it has no noise.
   */
  public PixelSource takingPart(PixelSource image) {
    if (noise == null) {
      return image;
    }
    return NoiseModels.findings(noise).isNoiseless()
        ? image.withNothingSelected()
        : NoiseModels.findings(noise).padding().map(image::without).orElse(image);
  }

  public synchronized Smoother smoother() {
    if (smoother == null) {
      smoother = method.smoother(this);
    }
    return smoother;
  }

  /** The passes that make these fields, for one channel or several that are denoised together. */
  public static Pipeline pipeline(List<RunPlan> channels, Set<FieldName> wanted) {
    RunPlan first = channels.get(0);
    Recipe recipe = channels.size() == 1 ? first.smoother() : first.method.joint(channels);
    List<Stage> stages = new ArrayList<>(recipe.stages());
    for (int channel = 0; channel < channels.size(); channel++) {
      boolean uneven = channels.get(channel).smoother().mapsNoise();
      stages.add(new MeasureRemoval(uneven).inChannel(channel));
      if (wanted.contains(FieldName.RESIDUAL)) {
        stages.add(0, Residual.KEEP_INPUT.inChannel(channel));
        stages.add(Residual.subtraction(uneven).inChannel(channel));
      }
    }
    if (wanted.contains(FieldName.STANDARD_ERROR)) {
      stages.add(recipe.standardError());
    }
    return new Pipeline(stages, wanted);
  }

  /** The cache of a series' frames, read from what {@link #takingPart} returned; else empty. */
  public Optional<FrameWindow> frameWindow(PixelSource part, Lock reading, long bytes) {
    return noise()
        .filter(unused -> mapping.seriesAxis().isPresent())
        .map(model -> new FrameWindow(part, reading, model, interleaving, bytes));
  }

  public boolean stopsEachSample() {
    return method.stopsEachSample();
  }

  public SettingValues values() {
    return values;
  }

  /** The option values that the caller chose. */
  public SettingValues given() {
    return given;
  }

  /** The option values that were measured on the image. */
  public SettingValues measured() {
    return measured;
  }

  public AxisMapping mapping() {
    return mapping;
  }

  /** The family, with any parameter that was estimated. */
  public Family family() {
    return family;
  }

  public Optional<NoiseModel> noise() {
    return Optional.ofNullable(noise);
  }

  /** Which planes of a series show the same thing. */
  public Interleaving interleaving() {
    return interleaving;
  }

  /** λ, with ladjust included. */
  public double lambda() {
    return values.get(SmoothingMethod.LADJUST) * values.get(SmoothingMethod.LAMBDA);
  }

  public double lastBandwidth() {
    double[] bandwidths = smoother().bandwidths();
    return bandwidths[bandwidths.length - 1];
  }

  /** KL between two estimates in the image's units. */
  public double divergence(double first, double second) {
    double a = family.statistic(first);
    double b = family.statistic(second);
    return noise != null ? NoiseModels.law(noise).divergence(a, b) : family.divergence(a, b);
  }

  /** The variance of T(y), for runs that treat it as Gaussian. */
  public Optional<VarianceLaw> law() {
    if (noise != null || Families.likelihood(family) != Likelihood.GAUSSIAN) {
      return noise().map(NoiseModels::law);
    }
    double variance = 1 / Families.precision(family);
    return Optional.of(new VarianceLaw(0, variance, variance));
  }

  /** How far a region's surroundings matter, in pixels along each axis of the image. */
  public int[] margin() {
    int[] margin = new int[mapping.interval().numDimensions()];
    int[] inEngine = smoother().margin();
    for (int axis = 0; axis < inEngine.length; axis++) {
      margin[mapping.imageAxis(axis)] = inEngine[axis];
    }
    mapping.seriesAxis().ifPresent(axis -> margin[axis] = interleaving.reach());
    return margin;
  }

  /** How strong the noise was and how much was removed; empty if no pixel took part. */
  public Optional<String> summary(Tallies tallies) {
    return MeasureRemoval.summary(tallies, family)
        .map(found -> found + smoother().assumption().map(" "::concat).orElse(""));
  }

  /** All that changed the data, in phrases that follow the word "with". */
  public List<String> processing() {
    if (noise != null && NoiseModels.findings(noise).isNoiseless()) {
      return Collections.singletonList("no change, as there was no noise");
    }
    List<String> phrases = new ArrayList<>();
    // A camera without a gain has Gaussian noise, and no offset that could be told.
    double readNoise = family.parameter("readnoise").orElse(0);
    boolean even = family.parameter("gain").equals(OptionalDouble.of(0)) && readNoise > 0;
    Family named = even ? Family.gaussian(readNoise) : family;
    String parameters =
        Stream.of("sigma", "gain", "offset", "readnoise", "shape", "minimum")
            .filter(key -> named.parameter(key).isPresent())
            .map(key -> key + " " + Numbers.rounded(named.parameter(key).getAsDouble(), 3))
            .collect(Collectors.joining(", "));
    String inBrackets = parameters.isEmpty() ? "" : " (" + parameters + ")";
    phrases.add("the " + named.name() + " noise model" + inBrackets);
    phrases.add("lambda " + Numbers.rounded(lambda(), 3));
    phrases.add(
        "a radius of at most " + Numbers.brief(values.get(SmoothingMethod.HMAX)) + " pixels");
    values
        .find(SmoothingMethod.PATCH)
        .filter(radius -> radius > 0 || stopsEachSample())
        .ifPresent(radius -> phrases.add("patches of radius " + radius));
    phrases.addAll(smoother().processing());
    return Collections.unmodifiableList(phrases);
  }

  /** The values that are used, as macro options. */
  @Override
  public String toString() {
    Family named = noise().map(NoiseModels::familyToRepeat).orElse(family);
    String settings =
        method.settings().stream().map(values::asOption).collect(Collectors.joining(" "));
    return "method=" + method.name() + " " + named + " " + settings;
  }

  /** The chosen values, with those that were measured and those that the method chooses. */
  private SettingValues completed(SettingValues chosen) {
    return method.withDefaults(chosen.withDefaults(measured), mapping, family, noise());
  }

  private static Family withSigma(Family asked, PixelSource source, Workers workers) {
    boolean lacksSigma =
        Families.likelihood(asked) == Likelihood.GAUSSIAN && !asked.parameter("sigma").isPresent();
    return lacksSigma
        ? asked.withSigma(SigmaEstimator.estimate(Content.everything(source, asked, workers)))
        : asked;
  }
}
