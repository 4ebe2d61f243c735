package psdenoise.commands;

import ij.ImagePlus;
import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import psdenoise.Output;
import psdenoise.Plan;
import psdenoise.PropagationSeparation;
import psdenoise.check.BadInputException;
import psdenoise.check.Parse;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.commands.support.Provenance;
import psdenoise.commands.support.WeightsView;
import psdenoise.io.ImageDescription;
import psdenoise.io.PixelType;
import psdenoise.io.ResultDescriptions;
import psdenoise.method.auto.AutoMethod;
import psdenoise.report.Report;
import psdenoise.report.ReportedImage;
import psdenoise.run.ChannelPlan;
import psdenoise.run.Facades;
import psdenoise.run.Outcome;

/** PS Denoise... */
@Plugin(
    type = Command.class,
    label = "PS Denoise",
    headless = true,
    visible = false,
    attrs = @Attr(name = Action.NO_RECORD),
    description = "Denoises an image by local averaging whose weights stop at edges.")
public final class Denoise extends SmoothingAction {
  @Parameter(
      label = "Purpose (what the result is for)",
      description =
          "view has the least noise, but spots too faint to be sure of fade. measure keeps the"
              + " light of every spot, however faint, and leaves more noise.",
      choices = {"view", "measure"},
      attrs = {
        @Attr(name = Option.TOP),
        @Attr(name = Option.WHEN, value = "method=auto"),
        @Attr(
            name = Option.CAPTIONS,
            value = "Least noise; the faintest spots fade.|True light of every spot; more noise.")
      },
      persist = false,
      required = false)
  String purpose = AutoMethod.PURPOSE.defaultValue();

  @Parameter(
      label = "PSF (width of a point, pixels)",
      description =
          "The full width at half height of a point, in pixels: one number, or one for each axis,"
              + " such as 3,3,4. auto measures it on the image's spots and lines.",
      attrs = {@Attr(name = Option.WHEN, value = "method=auto"), @Attr(name = Option.MORE)},
      persist = false,
      required = false)
  String psf = Option.AUTO;

  @Parameter(
      label = "Wiener pass",
      description =
          "Whether the auto method ends with a Wiener filter that its estimate guides; auto means"
              + " yes.",
      choices = {Option.AUTO, "true", "false"},
      attrs = {@Attr(name = Option.WHEN, value = "method=auto"), @Attr(name = Option.MORE)},
      persist = false,
      required = false)
  String wiener = Option.AUTO;

  @Parameter(
      label = "Channels",
      description =
          "joint lets channels that show the same structures help each other, as in RGB bright"
              + " field or a spectral stack.",
      choices = {"separate", "joint"},
      attrs = @Attr(name = Option.WHEN, value = "method=auto"),
      persist = false,
      required = false)
  private String channels = "separate";

  @Parameter(
      label = "Output (pixel type)",
      description = "float is 32-bit. same rounds and clamps to the input's pixel type.",
      choices = {"float", "same"},
      persist = false,
      required = false)
  private String output = "float";

  @Parameter(
      label = "Standard error image",
      description =
          "An image of how much the result would vary between exposures. It leaves out bias, and"
              + " takes about five times as long, or 17 times with the classic method.",
      attrs = @Attr(name = Option.IMAGE),
      persist = false,
      required = false)
  boolean uncertainty;

  @Parameter(
      label = "Residual image",
      description =
          "An image of what was removed, in standard deviations of the noise. It should show no"
              + " structure.",
      attrs = @Attr(name = Option.IMAGE),
      persist = false,
      required = false)
  boolean residual;

  @Parameter(
      label = "Report",
      description =
          "A file NAME.html that shows warnings, pictures, the noise and what survives in each"
              + " image. NAME.csv is written beside it.",
      attrs = @Attr(name = Option.FILE, value = Option.WRITE),
      persist = false,
      required = false)
  private String report = "";

  @Parameter(
      label = "Weight sum image",
      description = "An image of roughly how many pixels each estimate averages.",
      attrs = {@Attr(name = Option.IMAGE), @Attr(name = Option.MORE)},
      persist = false,
      required = false)
  boolean weightsum;

  @Parameter(
      label = "Bandwidth image",
      description = "An image of the radius at which each pixel stopped.",
      attrs = {@Attr(name = Option.IMAGE), @Attr(name = Option.MORE)},
      persist = false,
      required = false)
  boolean bandwidth;

  @Parameter(
      label = "Estimate of every step",
      description = "A stack of the estimate after every step, labelled with its bandwidth.",
      attrs = {@Attr(name = Option.IMAGE), @Attr(name = Option.MORE)},
      persist = false,
      required = false)
  private boolean steps;

  @Parameter(
      label = "Weight sum of every step",
      description = "A stack of the weight sum after every step.",
      attrs = {@Attr(name = Option.IMAGE), @Attr(name = Option.MORE)},
      persist = false,
      required = false)
  private boolean stepsums;

  @Parameter(
      label = "Overlay the weights",
      description =
          "Draws on the result the weights of the selected points, or of those given as at.",
      attrs = @Attr(name = Option.MORE),
      persist = false,
      required = false)
  private boolean overlay;

  @Parameter(
      label = "Points (x,y;x,y)",
      description =
          "The pixels whose weights are drawn, as x,y or x,y,z counted from 0, with semicolons"
              + " between.",
      attrs = {@Attr(name = Option.WHEN, value = "overlay=true"), @Attr(name = Option.MORE)},
      persist = false,
      required = false)
  private String at = "";

  @Parameter(
      label = "Scratch folder",
      description =
          "Where an image that is too large for memory is worked on; auto is the temporary folder.",
      attrs = @Attr(name = Option.MORE),
      persist = false,
      required = false)
  private String scratch = Option.AUTO;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus result;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus uncertaintyImage;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus residualImage;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus weightsumImage;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus bandwidthImage;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus stepsImage;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus stepsumsImage;

  @Override
  public void validateOptions() {
    super.validateOptions();
    Report.named(report);
    if (isJoint()) {
      Facades.coreOf(configured(0)).requireJoinable();
    }
  }

  @Override
  public void validate() {
    super.validate();
    overlayPoints();
    if (isJoint() && source().description().valueChannels() == 1) {
      throw new BadInputException(
          "channels=joint needs an image of several channels; leave it out.");
    }
    if (isJoint()) {
      geometry().requireJoinable();
    }
  }

  @Override
  public Map<String, String> proposals() {
    return time()
        .map(axes -> Collections.singletonMap("axes", axes))
        .orElse(Collections.emptyMap());
  }

  @Override
  public Set<String> idleOptions() {
    return source().description().valueChannels() == 1
        ? Collections.singleton("channels")
        : Collections.emptySet();
  }

  @Override
  public void prepare() {
    Report.named(report).ifPresent(Report::requireRoom);
  }

  @Override
  public void conclude(Monitor monitor) {
    Report.named(report).ifPresent(files -> files.write(experiment(), reportedOptions(), monitor));
  }

  /** The options that were given or could act. A report is passed on, so they name no folder. */
  private Map<String, String> reportedOptions() {
    Map<String, String> all = Option.valuesOf(this);
    Map<String, String> options = new LinkedHashMap<>(all);
    Option.of(Denoise.class).stream()
        .filter(option -> !option.appliesWith(all))
        .forEach(option -> options.remove(option.key(), option.defaultValue()));
    options.keySet().removeAll(Arrays.asList("report", "scratch"));
    profileFile().ifPresent(file -> options.put("profile", String.valueOf(file.getFileName())));
    return options;
  }

  @Override
  public void perform(Delivery delivery, Monitor monitor) {
    begin(monitor);
    new WholeRun(this, steps, stepsums, overlayPoints()).perform(delivery, monitor);
  }

  /** Checks the options, in place of {@link #perform}, for a caller that works in blocks. */
  public void beginInBlocks(Monitor monitor) {
    begin(monitor);
    if (steps || stepsums || !overlayPoints().isEmpty()) {
      throw new BadInputException(
          "steps, stepsums and overlay need a whole run in memory; leave them out, or write a"
              + " TIFF.");
    }
  }

  @Override
  PropagationSeparation configured(int channel) {
    return super.configured(channel).withScratchFolder(scratchFolder());
  }

  @Override
  Path scratchFolder() {
    if (!Parse.isGiven(scratch)) {
      return super.scratchFolder();
    }
    if (!new File(scratch).isDirectory()) {
      throw new BadInputException("scratch=" + scratch + " is not a folder; name one that exists.");
    }
    return Paths.get(scratch);
  }

  /** The lines for the results' info. Notes and warnings also go to the monitor. */
  public Provenance provenance(List<Outcome> results, Monitor monitor) {
    Provenance provenance = provenance();
    if (isJoint()) {
      provenance.mention("the channels filtered jointly");
    }
    if (description(Output.ESTIMATE).type() != PixelType.FLOAT32) {
      provenance.mention("the result rounded and clamped to the input's pixel type");
    }
    String options = (isJoint() ? "channels=joint " : "") + "output=" + output;
    for (int channel = 0; channel < results.size(); channel++) {
      provenance.channel(channel, results.get(channel), options, monitor);
    }
    return provenance;
  }

  /** Adds the image that has been denoised to any report. Each channel has a plan and a result. */
  public void addToReport(
      List<Plan> plans, List<Outcome> results, Provenance provenance, Monitor monitor) {
    if (Report.named(report).isPresent()) {
      String name = experiment().nameOf(source().description());
      ReportedImage image = new ReportedImage(name, source(), results, provenance);
      image.inspect(source(), withoutListeners(plans, monitor), isJoint());
      image.addTo(experiment());
    }
  }

  /** The same choices, for further runs that add nothing to the steps, weights or progress. */
  private List<Plan> withoutListeners(List<Plan> plans, Monitor monitor) {
    List<Plan> quiet = new ArrayList<>();
    for (int channel = 0; channel < plans.size(); channel++) {
      Optional<ChannelPlan> earlier = Optional.of(Facades.coreOf(plans.get(channel)));
      quiet.add(
          Facades.withRequest(smoother(channel), request -> request.earlier = earlier)
              .withCancellation(monitor::cancelled)
              .plan(source().channel(channel)));
    }
    return quiet;
  }

  /** The images to make, by the key of the flag that asks for each. */
  public Map<String, Output> outputs() {
    Map<String, Output> outputs = new LinkedHashMap<>();
    outputs.put(Delivery.MAIN, Output.ESTIMATE);
    for (Map.Entry<String, String> option : Option.valuesOf(this).entrySet()) {
      for (Output kind : Output.values()) {
        if (option.getKey().equals(keyOf(kind)) && option.getValue().equals("true")) {
          outputs.put(option.getKey(), kind);
        }
      }
    }
    return outputs;
  }

  /** The description of a result, before it has its provenance. */
  public ImageDescription description(Output kind) {
    ImageDescription source = source().description();
    if (kind != Output.ESTIMATE) {
      return ResultDescriptions.map(source, title(keyOf(kind)));
    }
    return output.equals("same")
        ? ResultDescriptions.sameType(source, title("denoised"))
        : ResultDescriptions.floats(source, title("denoised"));
  }

  private static String keyOf(Output kind) {
    return kind.name().replace("_", "").toLowerCase(Locale.ROOT);
  }

  @Override
  void begin(Monitor monitor) {
    super.begin(monitor);
    Optional<String> withTime = time();
    if (withTime.isPresent()) {
      monitor.note(
          "The frames are denoised one by one; axes="
              + withTime.get()
              + " also uses their neighbours, which gains much wherever the scene is still.");
    }
  }

  @Override
  public boolean isJoint() {
    return channels.equals("joint");
  }

  /** The axes that would add time, if that is safe and the user has chosen nothing else. */
  private Optional<String> time() {
    return isAutomatic() && !namesGeometry() ? geometry().withTime() : Optional.empty();
  }

  private List<long[]> overlayPoints() {
    return overlay || Parse.isGiven(at)
        ? WeightsView.points(source(), at, true)
        : Collections.emptyList();
  }
}
