package psdenoise.commands;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import psdenoise.Method;
import psdenoise.Output;
import psdenoise.Plan;
import psdenoise.PropagationSeparation;
import psdenoise.Result;
import psdenoise.check.Parse;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.commands.support.Previewed;
import psdenoise.commands.support.Provenance;
import psdenoise.engine.volume.FloatImages;
import psdenoise.method.SmoothingMethod;
import psdenoise.method.auto.AutoMethod;
import psdenoise.method.classic.ClassicMethod;
import psdenoise.run.ChannelPlan;
import psdenoise.run.Facades;

/** The options of every command that runs the smoother. */
public abstract class SmoothingAction extends NoiseAction {
  @Parameter(
      label = "Method",
      description =
          "auto finds the noise and the amount of smoothing by itself. classic is the published"
              + " algorithm.",
      choices = {Option.AUTO, "classic"},
      attrs = @Attr(name = Option.FIRST),
      persist = false,
      required = false)
  String method = Option.AUTO;

  @Parameter(
      label = "Strength (more is smoother)",
      description =
          "Above 1 smooths more, below 1 less: it multiplies the noise that the method assumes.",
      style = "slider",
      attrs = {@Attr(name = Option.FIRST), @Attr(name = Option.WHEN, value = "method=auto")},
      persist = false,
      required = false)
  double strength = AutoMethod.STRENGTH.defaultValue();

  @Parameter(
      label = "Lambda (edge tolerance)",
      description =
          "How different two estimates may be and still be averaged. Larger is smoother; smaller"
              + " keeps more edges and more noise.",
      attrs = @Attr(name = Option.MORE, value = Option.TUNING),
      persist = false,
      required = false)
  String lambda = Option.AUTO;

  @Parameter(
      label = "Hmax (widest radius, pixels)",
      description = "The largest radius that is averaged, in units of the finest voxel edge.",
      attrs = @Attr(name = Option.MORE, value = Option.TUNING),
      persist = false,
      required = false)
  String hmax = Option.AUTO;

  @Parameter(
      label = "Memory (holds back changes)",
      description =
          "With the classic method, holds back an estimate that changes significantly from one step"
              + " to the next.",
      choices = {"none", "uniform", "triangle"},
      attrs = {
        @Attr(name = Option.WHEN, value = "method=classic"),
        @Attr(name = Option.MORE, value = Option.TUNING)
      },
      persist = false,
      required = false)
  String memory = ClassicMethod.MEMORY.defaultValue();

  @Parameter(
      label = "Memory factor (tadjust)",
      description = "Multiplies the memory bandwidth. Smaller remembers more.",
      attrs = {
        @Attr(name = Option.WHEN, value = "memory=uniform|triangle"),
        @Attr(name = Option.MORE, value = Option.TUNING)
      },
      persist = false,
      required = false)
  double tadjust = ClassicMethod.TADJUST.defaultValue();

  @Parameter(
      label = "Least memory (eta0)",
      description = "The share of the previous estimate that is always kept, from 0 to below 1.",
      attrs = {
        @Attr(name = Option.WHEN, value = "memory=uniform|triangle"),
        @Attr(name = Option.MORE, value = Option.TUNING)
      },
      persist = false,
      required = false)
  double eta0 = ClassicMethod.ETA0.defaultValue();

  @Parameter(
      label = "Lambda factor",
      description = "Multiplies lambda and the memory bandwidth.",
      attrs = @Attr(name = Option.MORE, value = Option.TUNING),
      persist = false,
      required = false)
  double ladjust = SmoothingMethod.LADJUST.defaultValue();

  @Parameter(
      label = "Patch radius (pixels)",
      description = "Compares patches of this radius, from 0 for single pixels to 5.",
      attrs = @Attr(name = Option.MORE, value = Option.TUNING),
      persist = false,
      required = false)
  String patch = Option.AUTO;

  @Parameter(
      label = "Keep largest weight sum",
      description =
          "Each pixel keeps the largest weight sum that it has had, as in the paper's simulations.",
      attrs = {
        @Attr(name = Option.WHEN, value = "method=classic"),
        @Attr(name = Option.MORE, value = Option.TUNING)
      },
      persist = false,
      required = false)
  boolean maxni = ClassicMethod.MAXNI.defaultValue();

  @Parameter(
      label = "Hot pixels",
      description =
          "keep leaves single, very bright pixels as they are. remove replaces them by their"
              + " surroundings, and reports how many.",
      choices = {"keep", "remove"},
      attrs = @Attr(name = Option.WHEN, value = "method=auto"),
      persist = false,
      required = false)
  String hotpixels = AutoMethod.HOT_PIXELS.defaultValue();

  @Parameter(
      label = "Stripes",
      description =
          "Removes the offsets of rows, columns or both, as scanners and sCMOS cameras leave them.",
      choices = {"keep", "rows", "columns", "both"},
      attrs = @Attr(name = Option.WHEN, value = "method=auto"),
      persist = false,
      required = false)
  String stripes = AutoMethod.STRIPES.defaultValue();

  @Override
  void validate(PropagationSeparation options) {
    options.validate();
  }

  @Override
  final boolean isAutomatic() {
    return Parse.constant("method", method, Method.class) == Method.AUTO;
  }

  /** Whether the channels are denoised together. */
  boolean isJoint() {
    return false;
  }

  /**
   * What the command makes of a region of the channels on display.
   *
   * @param plans each channel's plan from the last preview, which spares measuring the image again
   */
  public final List<Previewed> preview(
      Interval region, Map<Integer, Plan> plans, BooleanSupplier cancelled) {

    List<Integer> shown = source().shownChannels();
    Map<Integer, Result> results =
        denoise(
            shown,
            (channel, image) -> {
              PropagationSeparation smoother = previewing(channel).withCancellation(cancelled);
              Optional<ChannelPlan> earlier =
                  Optional.ofNullable(plans.get(channel)).map(Facades::coreOf);
              plans.put(
                  channel, Facades.withRequest(smoother, s -> s.earlier = earlier).plan(image));
              return plans.get(channel);
            },
            channel -> FloatImages.forEach(EnumSet.of(Output.ESTIMATE, Output.WEIGHT_SUM), region));
    return shown.stream().map(results::get).map(this::shown).collect(Collectors.toList());
  }

  /**
   * Denoises the wanted channels in their order, or all at once if they are joint. A channel's plan
   * and targets are asked for only when its turn has come.
   */
  final SortedMap<Integer, Result> denoise(
      List<Integer> wanted,
      BiFunction<Integer, RandomAccessibleInterval<FloatType>, Plan> planOf,
      IntFunction<Map<Output, RandomAccessibleInterval<FloatType>>> targetsOf) {
    SortedMap<Integer, Result> results = new TreeMap<>();
    for (int first : isJoint() ? Collections.singletonList(0) : wanted) {
      int end = isJoint() ? source().description().valueChannels() : first + 1;
      List<Plan> plans = new ArrayList<>();
      List<RandomAccessibleInterval<FloatType>> images = new ArrayList<>();
      List<Map<Output, RandomAccessibleInterval<FloatType>>> targets = new ArrayList<>();
      for (int channel = first; channel < end; channel++) {
        RandomAccessibleInterval<FloatType> image = source().channel(channel);
        images.add(image);
        plans.add(planOf.apply(channel, image));
        targets.add(targetsOf.apply(channel));
      }
      Iterator<Result> found = Plan.applyJointly(plans, images, targets).iterator();
      IntStream.range(first, end).forEach(channel -> results.put(channel, found.next()));
    }
    return results;
  }

  /** The options with which the preview is computed. */
  PropagationSeparation previewing(int channel) {
    return smoother(channel);
  }

  /** What the preview shows of a result. */
  Previewed shown(Result result) {
    return new Previewed(result);
  }

  /** Checks the options, and says how the image is read. */
  void begin(Monitor monitor) {
    validate();
    geometry().ambiguity().ifPresent(monitor::note);
    warnIfOurResult(monitor);
  }

  /** The start of the lines of image info that say how a result came about. */
  final Provenance provenance() {
    Provenance provenance =
        new Provenance(
            source(),
            geometry(),
            (channel, noise) -> profile().doubtsAbout(source().description(), channel, noise));
    profileFile().ifPresent(file -> provenance.line("profile", String.valueOf(file.getFileName())));
    return provenance;
  }
}
