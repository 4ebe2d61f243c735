package psdenoise.commands;

import ij.ImagePlus;
import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import psdenoise.Output;
import psdenoise.PropagationSeparation;
import psdenoise.WeightSchemes;
import psdenoise.check.BadInputException;
import psdenoise.check.Parse;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Option;
import psdenoise.commands.support.Provenance;
import psdenoise.commands.support.StepStacks;
import psdenoise.commands.support.WeightsView;
import psdenoise.engine.kernel.KernelChoice;
import psdenoise.imagej.ImagePluses;
import psdenoise.imagej.SourceImage;
import psdenoise.io.ValueSink;

/** PS Denoise... */
@Plugin(
    type = Command.class,
    label = "PS Denoise",
    headless = true,
    description = "Denoises an image by local averaging whose weights stop at edges.")
public final class Denoise extends SmoothingAction {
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
      label = "Output type",
      description = "float is 32-bit. same rounds and clamps to the input's pixel type.",
      choices = {"float", "same"},
      persist = false,
      required = false)
  private String output = "float";

  @Parameter(
      label = "Standard error image",
      description =
          "An image of how much the result would vary between exposures. It leaves out bias, and"
              + " takes 17 times as long.",
      attrs = @Attr(name = Option.IMAGE),
      persist = false,
      required = false)
  private boolean uncertainty;

  @Parameter(
      label = "Weight sum image",
      description = "An image of roughly how many pixels each estimate averages.",
      attrs = {@Attr(name = Option.IMAGE), @Attr(name = Option.MORE)},
      persist = false,
      required = false)
  private boolean weightsum;

  @Parameter(
      label = "Bandwidth image",
      description = "An image of the radius at which each pixel stopped.",
      attrs = {@Attr(name = Option.IMAGE), @Attr(name = Option.MORE)},
      persist = false,
      required = false)
  private boolean bandwidth;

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
  ImagePlus weightsumImage;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus bandwidthImage;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus stepsImage;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus stepsumsImage;

  @Override
  public void validate() {
    super.validate();
    overlayPoints();
  }

  @Override
  public void perform(Delivery delivery) {
    begin(delivery);
    SourceImage source = source();
    boolean sameType = output.equals("same");
    Map<Output, ValueSink> sinks = open(delivery, sameType);
    // First, because it needs the most memory and may be refused.
    List<long[]> points = overlayPoints();
    if (!points.isEmpty()) {
      new WeightsView(
              source,
              source.currentChannel(),
              smoother(),
              OptionalInt.empty(),
              WeightSchemes.Kind.PRODUCT)
          .draw(sinks.get(Output.ESTIMATE).header(), points, delivery);
    }
    Provenance provenance = provenance();
    StepStacks history = new StepStacks(source);
    for (int channel = 0; channel < source.channels(); channel++) {
      Map<Output, RandomAccessibleInterval<FloatType>> targets = new EnumMap<>(Output.class);
      for (Map.Entry<Output, ValueSink> sink : sinks.entrySet()) {
        targets.put(sink.getKey(), sink.getValue().channel(channel));
      }
      PropagationSeparation smoother = smoother(delivery, channel, source.channels());
      smoother = steps || stepsums ? smoother.withObserver(history.observer(channel)) : smoother;
      provenance.channel(
          channel,
          smoother.denoiseInto(source.channel(channel), targets),
          "output=" + (sameType ? "same" : "float"));
    }
    sinks.forEach(
        (kind, sink) -> {
          provenance.addTo(sink.header());
          if (kind != Output.ESTIMATE) {
            sink.showFromZero();
          }
        });
    delivery.note(KernelChoice.report());
    if (steps) {
      delivery.image("steps", history.estimates(title("steps"), provenance));
    }
    if (stepsums) {
      delivery.image("stepsums", history.weightSums(title("stepsums"), provenance));
    }
  }

  @Override
  PropagationSeparation configured() {
    return super.configured().withScratchFolder(scratchFolder());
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

  private List<long[]> overlayPoints() {
    return overlay || Parse.isGiven(at)
        ? WeightsView.points(source(), at, true)
        : Collections.emptyList();
  }

  private Map<Output, ValueSink> open(Delivery delivery, boolean sameType) {
    SourceImage source = source();
    Function<String, ValueSink> map =
        key ->
            delivery.stream(
                key, ImagePluses.map(source, title(key)), source.width(), source.height());
    Map<Output, ValueSink> sinks = new EnumMap<>(Output.class);
    sinks.put(
        Output.ESTIMATE,
        delivery.stream(
            Delivery.MAIN,
            ImagePluses.like(source, title("denoised"), sameType),
            source.width(),
            source.height()));
    if (uncertainty) {
      sinks.put(Output.UNCERTAINTY, map.apply("uncertainty"));
    }
    if (weightsum) {
      sinks.put(Output.WEIGHT_SUM, map.apply("weightsum"));
    }
    if (bandwidth) {
      sinks.put(Output.BANDWIDTH, map.apply("bandwidth"));
    }
    return sinks;
  }
}
