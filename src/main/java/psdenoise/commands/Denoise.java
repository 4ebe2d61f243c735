package psdenoise.commands;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import psdenoise.Output;
import psdenoise.Result;
import psdenoise.imagej.Headers;
import psdenoise.imagej.Hyperstack;
import psdenoise.imagej.Sink;

/** PS Denoise... */
@Plugin(
    type = Command.class,
    label = "PS Denoise",
    headless = true,
    description = "Denoises an image by local averaging whose weights stop at edges.")
public final class Denoise extends SmoothingAction {
  @Parameter(
      label = "Output type",
      persist = false,
      required = false,
      choices = {"float", "same"},
      description = "float is 32-bit. same rounds and clamps to the input's pixel type.")
  private String output = "float";

  @Parameter(
      label = "Weight sum image",
      persist = false,
      required = false,
      attrs = @Attr(name = Option.IMAGE),
      description = "An image of roughly how many pixels each estimate averages.")
  private boolean weightsum;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus result;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus weightsumImage;

  @Override
  public void perform(Delivery delivery) {
    Hyperstack source = source();
    boolean sameType =
        Parse.choice("output", output, Arrays.asList("float", "same")).equals("same");
    validate();
    geometry().ambiguity().ifPresent(delivery::note);
    Map<Output, Sink> sinks = new EnumMap<>(Output.class);
    sinks.put(
        Output.ESTIMATE,
        delivery.stream(
            Delivery.MAIN,
            Headers.like(source, title("denoised"), sameType),
            source.width(),
            source.height()));
    if (weightsum) {
      sinks.put(
          Output.WEIGHT_SUM,
          delivery.stream(
              "weightsum",
              Headers.map(source, title("weightsum")),
              source.width(),
              source.height()));
    }
    List<String> used = new ArrayList<>();
    for (int channel = 0; channel < source.channels(); channel++) {
      Map<Output, RandomAccessibleInterval<FloatType>> targets = new EnumMap<>(Output.class);
      for (Map.Entry<Output, Sink> sink : sinks.entrySet()) {
        targets.put(sink.getKey(), sink.getValue().channel(channel));
      }
      Result done =
          smoother(delivery, channel, source.channels())
              .denoiseInto(source.channel(channel), targets);
      used.add(done.description() + " output=" + (sameType ? "same" : "float"));
    }
    sinks.forEach(
        (kind, sink) -> {
          Headers.addInfo(sink.header(), provenance(used));
          if (kind != Output.ESTIMATE) {
            sink.showFromZero();
          }
        });
  }

  @Override
  void keep(Collected results) {
    result = results.images().get(Delivery.MAIN);
    weightsumImage = results.images().get("weightsum");
  }
}
