package psdenoise.commands;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.imagej.SourceImage;
import psdenoise.imagej.display.Plots;
import psdenoise.imagej.display.Table;
import psdenoise.io.ImageDescription;
import psdenoise.noise.Findings;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseModels;

/** PS Estimate Noise... */
@Plugin(
    type = Command.class,
    label = "PS Estimate Noise",
    headless = true,
    visible = false,
    attrs = @Attr(name = Action.NO_RECORD),
    description = "Estimates gain, offset, read noise and noise correlation from an image.")
public final class EstimateNoise extends NoiseAction {
  @Parameter(
      label = "Plot",
      description = "A plot of the variance against the mean.",
      attrs = @Attr(name = Option.IMAGE, value = Option.PICTURE),
      persist = false,
      required = false)
  private boolean plot = true;

  @Parameter(type = ItemIO.OUTPUT)
  ResultsTable table;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus plotImage;

  @Override
  public void perform(Delivery delivery, Monitor monitor) {
    validate();
    warnIfOurResult(monitor);
    SourceImage source = source();
    List<NoiseModel> models = new ArrayList<>();
    Table report = Table.ofPairs();
    int count = source.description().valueChannels();
    for (int channel = 0; channel < count; channel++) {
      NoiseModel model = smoother(monitor, channel, count).estimateNoise(source.channel(channel));
      models.add(model);
      report
          .newRow()
          .put("image", source.description().title())
          .put("channel", channel + 1)
          .put("gain", model.gain())
          .put("offset", model.offset())
          .put("readnoise", model.readNoise())
          .put("intercept", model.intercept())
          .put("sigma", Math.sqrt(model.variance(new Median().evaluate(model.measuredMeans()))));
      for (int axis : geometry().axes()) {
        report.put("correlation_" + "xyzt".charAt(axis), model.correlation(axis, 1));
      }
      Findings findings = NoiseModels.findings(model);
      List<String> notes = new ArrayList<>(model.notes());
      findings.warning().ifPresent(notes::add);
      model.remark().filter(remark -> !findings.isNoiseless()).ifPresent(notes::add);
      report
          .put("stripes_rows", findings.stripeShare(ImageDescription.X))
          .put("stripes_columns", findings.stripeShare(ImageDescription.Y))
          .put("hot_pixel_share", findings.hotShare())
          .put("note", String.join(" ", notes));
    }
    delivery.table(report);
    if (plot) {
      delivery.picture("plot", Plots.noise(title("noise"), models));
    }
  }
}
