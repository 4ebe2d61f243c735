package psdenoise.commands;

import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import psdenoise.Memory;
import psdenoise.Method;
import psdenoise.PropagationSeparation;
import psdenoise.imagej.Geometry;
import psdenoise.imagej.Monitor;

/**
 * The options of every command that runs the smoother. Internal.
 *
 * <p>Numbers that may be left to the program are text, because SciJava turns a null number into 0.
 */
public abstract class SmoothingAction extends ImageAction {
  @Parameter(
      label = "Method",
      persist = false,
      required = false,
      choices = {"classic"},
      description = "classic is the published algorithm.")
  private String method = "classic";

  @Parameter(
      label = "Noise family",
      persist = false,
      required = false,
      choices = {
        "gaussian",
        "poisson",
        "lognormal",
        "bernoulli",
        "exponential",
        "rayleigh",
        "weibull",
        "pareto",
        "gamma"
      },
      description =
          "The distribution of a pixel around its true value. poisson is for raw photon counts.")
  private String family = "gaussian";

  @Parameter(
      label = "Sigma (intensity)",
      persist = false,
      required = false,
      attrs = @Attr(name = Option.WHEN, value = "family=gaussian|lognormal"),
      description = "The noise's standard deviation; for lognormal, that of the logarithm.")
  private String sigma = Option.AUTO;

  @Parameter(
      label = "Shape",
      persist = false,
      required = false,
      attrs = @Attr(name = Option.WHEN, value = "family=weibull|gamma"),
      description = "The shape parameter, which the weibull and gamma families need.")
  private String shape = "";

  @Parameter(
      label = "Minimum (intensity)",
      persist = false,
      required = false,
      attrs = @Attr(name = Option.WHEN, value = "family=pareto"),
      description = "The smallest possible value, which the pareto family needs.")
  private String minimum = "";

  @Parameter(
      label = "Lambda",
      persist = false,
      required = false,
      description =
          "How different two estimates may be and still be averaged. Larger is smoother; smaller"
              + " keeps more edges and more noise.")
  private String lambda = Option.AUTO;

  @Parameter(
      label = "Lambda factor",
      persist = false,
      required = false,
      description = "Multiplies lambda and the memory bandwidth.")
  private double ladjust = 1;

  @Parameter(
      label = "Hmax (pixels)",
      persist = false,
      required = false,
      description = "The largest radius that is averaged, in units of the finest voxel edge.")
  private String hmax = Option.AUTO;

  @Parameter(
      label = "Patch radius (pixels)",
      persist = false,
      required = false,
      description = "Compares patches of this radius, 0 to 5, in place of single pixels.")
  private String patch = Option.AUTO;

  @Parameter(
      label = "Memory step",
      persist = false,
      required = false,
      choices = {"none", "uniform", "triangle"},
      attrs = @Attr(name = Option.WHEN, value = "method=classic"),
      description = "Holds back an estimate that changes significantly from one step to the next.")
  private String memory = "none";

  @Parameter(
      label = "Memory factor (tadjust)",
      persist = false,
      required = false,
      attrs = @Attr(name = Option.WHEN, value = "memory=uniform|triangle"),
      description = "Multiplies the memory bandwidth. Smaller remembers more.")
  private double tadjust = 1;

  @Parameter(
      label = "Least memory (eta0)",
      persist = false,
      required = false,
      attrs = @Attr(name = Option.WHEN, value = "memory=uniform|triangle"),
      description = "The share of the previous estimate that is always kept, from 0 to below 1.")
  private double eta0;

  @Parameter(
      label = "Keep largest weight sum",
      persist = false,
      required = false,
      attrs = @Attr(name = Option.WHEN, value = "method=classic"),
      description =
          "Each pixel keeps the largest weight sum that it has had, as in the paper's simulations.")
  private boolean maxni;

  @Parameter(
      label = "Axes",
      persist = false,
      required = false,
      choices = {Option.AUTO, "x", "xy", "xyz", "xyt", "xyzt"},
      description = "The axes to smooth along; auto is the spatial ones. Channels are never mixed.")
  private String axes = Option.AUTO;

  @Parameter(
      label = "Spacing",
      persist = false,
      required = false,
      description =
          "The voxel edge along each smoothed axis, such as 1,1,3. auto reads the calibration, and"
              + " counts a frame as one pixel.")
  private String spacing = Option.AUTO;

  @Parameter(
      label = "Threads",
      persist = false,
      required = false,
      description = "auto uses all processors. The result does not depend on it.")
  private String threads = Option.AUTO;

  public final Geometry geometry() {
    Optional<String> letters =
        Parse.isGiven(axes)
            ? Optional.of(
                Parse.choice("axes", axes, Arrays.asList("x", "xy", "xyz", "xyt", "xyzt")))
            : Optional.empty();
    return new Geometry(source(), letters, Parse.numbers("spacing", spacing));
  }

  @Override
  public void validateOptions() {
    configured();
    Parse.numbers("spacing", spacing);
  }

  @Override
  public void validate() {
    validateOptions();
    smoother();
  }

  /** The smoother for any one channel of the source. */
  public final PropagationSeparation smoother() {
    Geometry geometry = geometry();
    PropagationSeparation smoother =
        configured().withAxes(geometry.axes()).withSpacing(geometry.spacing());
    return source().selection().map(smoother::withMask).orElse(smoother);
  }

  private PropagationSeparation configured() {
    PropagationSeparation smoother =
        PropagationSeparation.of(
                new FamilyOptions(family)
                    .with("sigma", sigma)
                    .with("shape", shape)
                    .with("minimum", minimum)
                    .build())
            .withMethod(Parse.constant("method", method, Method.class))
            .withLadjust(ladjust)
            .withMemory(Parse.constant("memory", memory, Memory.class))
            .withTadjust(tadjust)
            .withEta0(eta0)
            .withMaxni(maxni);
    smoother = Parse.optionalNumber("lambda", lambda).map(smoother::withLambda).orElse(smoother);
    smoother = Parse.optionalNumber("hmax", hmax).map(smoother::withHmax).orElse(smoother);
    smoother = Parse.optionalWhole("patch", patch).map(smoother::withPatch).orElse(smoother);
    return Parse.optionalWhole("threads", threads).map(smoother::withThreads).orElse(smoother);
  }

  /** The smoother for one of several parts of the work, reporting to a monitor. */
  final PropagationSeparation smoother(Monitor monitor, int part, int parts) {
    return smoother()
        .withCancellation(monitor::cancelled)
        .withProgress(fraction -> monitor.progress((part + fraction) / parts));
  }

  /** The lines of image info that say how a result came about. */
  final String provenance(List<String> channels) {
    Geometry geometry = geometry();
    StringBuilder text = new StringBuilder("PS Denoise version: " + Version.get() + "\n");
    text.append("PS Denoise source: ")
        .append(source().header().getTitle().replaceAll("\\R", " "))
        .append('\n');
    geometry
        .ambiguity()
        .ifPresent(note -> text.append("PS Denoise note: ").append(note).append('\n'));
    if (source().selection().isPresent()) {
      Roi roi = source().header().getRoi();
      Rectangle box = roi.getBounds();
      text.append(
          String.format(
              Locale.ROOT,
              "PS Denoise selection: %s at %d,%d of %dx%d\n",
              roi.getTypeAsString(),
              box.x,
              box.y,
              box.width,
              box.height));
    }
    for (int channel = 0; channel < channels.size(); channel++) {
      text.append("PS Denoise channel ")
          .append(channel + 1)
          .append(": ")
          .append(channels.get(channel))
          .append(' ')
          .append(geometry)
          .append('\n');
    }
    return text.toString();
  }
}
