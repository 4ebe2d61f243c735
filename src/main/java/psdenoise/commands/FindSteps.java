package psdenoise.commands;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import net.imglib2.FinalInterval;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import psdenoise.PropagationSeparation;
import psdenoise.Result;
import psdenoise.analysis.StepFunction;
import psdenoise.check.Parse;
import psdenoise.check.Require;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.commands.support.Previewed;
import psdenoise.commands.support.Provenance;
import psdenoise.engine.block.Heap;
import psdenoise.imagej.ImageJMetadata;
import psdenoise.imagej.Planes;
import psdenoise.imagej.display.Overlays;
import psdenoise.imagej.display.Table;
import psdenoise.io.ImageDescription;
import psdenoise.io.ResultDescriptions;
import psdenoise.io.ValueSink;
import psdenoise.run.Extents;
import psdenoise.run.Facades;

/** PS Step Function... */
@Plugin(
    type = Command.class,
    label = "PS Step Function",
    headless = true,
    visible = false,
    attrs = @Attr(name = Action.NO_RECORD),
    description =
        "Groups the pixels that the smoother treats as one level, and gives each group its mean.")
public final class FindSteps extends SmoothingAction {
  /** The most labels that a 32-bit float image can tell apart. */
  private static final int MOST_LABELS = 1 << 24;

  /** The memory for one group: its row of the table and its outline. */
  private static final long BYTES_PER_GROUP = 1000;

  @Parameter(
      label = "Rule (how to group)",
      description =
          "connected joins neighbours that weigh each other above one half. paper groups pixels"
              + " whose weights have the same support, which suits signals at a large hmax.",
      choices = {"connected", "paper"},
      persist = false,
      required = false)
  private String rule = "connected";

  @Parameter(
      label = "Label image",
      description = "An image of each pixel's group, numbered as in the table.",
      attrs = @Attr(name = Option.IMAGE),
      persist = false,
      required = false)
  private boolean labels = true;

  @Parameter(
      label = "Outlines",
      description = "Draws the groups' borders as an overlay.",
      persist = false,
      required = false)
  private boolean outlines = true;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus result;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus labelsImage;

  @Parameter(type = ItemIO.OUTPUT)
  ResultsTable table;

  @Override
  public void perform(Delivery delivery, Monitor monitor) {
    begin(monitor);
    ImageDescription source = source().description();
    Extents.requireRoomForGroups(new FinalInterval(source.shape()));
    List<ValueSink> sinks = new ArrayList<>();
    sinks.add(
        delivery.stream(Delivery.MAIN, ResultDescriptions.floats(source, title("stepfunction"))));
    if (labels) {
      sinks.add(delivery.stream("labels", ResultDescriptions.map(source, title("labels"))));
    }
    Provenance provenance = provenance();
    provenance.mention("each group of like pixels then given its mean");
    Table groups = Table.ofColumns();
    for (int channel = 0; channel < source.valueChannels(); channel++) {
      Result smoothed =
          smoother(channel, monitor, channel, source.valueChannels())
              .beforeWiener()
              .denoise(source().channel(channel));
      StepFunction steps = StepFunction.of(smoothed, chosenRule(), monitor::cancelled);
      int count = steps.count();
      String remedy = "a larger hmax or a smaller image";
      Require.that(count <= MOST_LABELS, "groups", count, remedy);
      Heap.require(BYTES_PER_GROUP * count, "The table of " + count + " groups", "use " + remedy);
      String options = "rule=" + chosenRule().name().toLowerCase(Locale.ROOT);
      provenance.channel(channel, Facades.coreOf(smoothed), options, monitor);
      sinks.get(0).copy(channel, steps.image());
      if (labels) {
        sinks.get(1).copy(channel, steps.labels());
      }
      if (outlines) {
        int outlined = channel;
        sinks.get(0).describe(image -> withOutlines(image, steps, outlined, monitor));
      }
      for (int label = 1; label <= count; label++) {
        monitor.checkCancelled();
        groups
            .newRow()
            .put("image", source.title())
            .put("channel", channel + 1)
            .put("label", label)
            .put("size", (double) steps.size(label))
            .put("mean", steps.mean(label));
      }
    }
    sinks.forEach(sink -> sink.describe(provenance::addTo));
    sinks.stream().skip(1).forEach(ValueSink::showFromZero);
    delivery.table(groups);
  }

  @Override
  PropagationSeparation previewing(int channel) {
    return smoother(channel).beforeWiener();
  }

  @Override
  Previewed shown(Result smoothed) {
    return new Previewed(smoothed, StepFunction.of(smoothed, chosenRule()));
  }

  private StepFunction.Rule chosenRule() {
    return Parse.constant("rule", rule, StepFunction.Rule.class);
  }

  private static ImageDescription withOutlines(
      ImageDescription image, StepFunction steps, int channel, Monitor monitor) {
    Overlay overlay = ImageJMetadata.in(image).overlay().orElseGet(Overlay::new);
    List<FloatProcessor> planes = Planes.all(steps.labels(), image.height());
    for (int plane = 0; plane < planes.size(); plane++) {
      monitor.checkCancelled();
      int z = plane % image.slices();
      int t = plane / image.slices();
      Overlays.outlines(planes.get(plane))
          .ifPresent(roi -> overlay.add(Overlays.placed(roi, image, channel + 1, z, t)));
    }
    return ImageJMetadata.withOverlay(image, overlay);
  }
}
