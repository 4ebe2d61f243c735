package psdenoise.commands;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.experiment.DarkFrames;
import psdenoise.experiment.ImageRecord;
import psdenoise.experiment.PooledNoise;
import psdenoise.experiment.Profile;
import psdenoise.experiment.TextFiles;
import psdenoise.family.Family;
import psdenoise.imagej.display.Plots;
import psdenoise.imagej.display.Table;
import psdenoise.io.ImageDescription;
import psdenoise.noise.Findings;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseModels;
import psdenoise.noise.NoisePool;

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

  @Parameter(
      label = "Dark frames",
      description = "A file of exposures without light, which give the offset and the read noise.",
      attrs = @Attr(name = Option.FILE, value = Option.READ),
      persist = false,
      required = false)
  private String dark = "";

  @Parameter(
      label = "Save as profile",
      description =
          "The file for a profile, which holds each channel's noise pooled over all images.",
      attrs = @Attr(name = Option.FILE, value = Option.WRITE),
      persist = false,
      required = false)
  private String save = "";

  @Parameter(type = ItemIO.OUTPUT)
  ResultsTable table;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus plotImage;

  @Override
  public void validateOptions() {
    super.validateOptions();
    if (darkFile().isPresent() && !camera(0).name().equals("camera")) {
      throw new BadInputException("dark belongs to family=camera; leave out one of them.");
    }
  }

  @Override
  public void prepare() {
    darkFrames();
    savedFile().ifPresent(TextFiles::requireRoomForProfile);
  }

  @Override
  public void perform(Delivery delivery, Monitor monitor) {
    validate();
    warnIfOurResult(monitor);
    ImageDescription image = source().description();
    int count = image.valueChannels();
    darkFrames().ifPresent(frames -> frames.requireChannels(count));
    List<NoiseModel> models = new ArrayList<>();
    Table report = Table.ofPairs();
    for (int channel = 0; channel < count; channel++) {
      // The dark frames' values come in afterwards, as given ones would hide uneven noise.
      NoiseModel model =
          smoother(channel, monitor, channel, count).estimateNoise(source().channel(channel));
      List<String> doubts = profile().doubtsAbout(image, channel, Optional.of(model));
      if (darkFile().isPresent()) {
        darkFrames().get().doubtAbout(channel, model).ifPresent(doubts::add);
        model = NoisePool.refitted(Collections.singletonList(model), completed(channel));
      }
      for (String doubt : doubts) {
        monitor.note("Warning for " + image.title() + ", channel " + (channel + 1) + ": " + doubt);
      }
      models.add(model);
      describe(
          report.newRow().put("image", experiment().nameOf(image)).put("channel", channel + 1),
          model);
    }
    delivery.table(report);
    if (plot) {
      delivery.picture("plot", Plots.noise(title("noise"), models));
    }
    experiment()
        .add(
            new ImageRecord(
                experiment().nameOf(image),
                image,
                models.stream().map(Optional::of).collect(Collectors.toList())));
  }

  @Override
  public void conclude(Monitor monitor) {
    if (!savedFile().isPresent() || experiment().images().isEmpty()) {
      return;
    }
    List<Profile.Channel> channels =
        PooledNoise.forProfile(experiment().images(), this::completed, monitor);
    Map<String, String> options = profile().options();
    options.putAll(Profiles.optionsOf(this));
    TextFiles.save(new Profile(options, channels), savedFile().get(), monitor);
    monitor.note("The profile is saved as " + savedFile().get() + ".");
  }

  private Optional<Path> darkFile() {
    return TextFiles.named("dark", dark);
  }

  private Optional<Path> savedFile() {
    return TextFiles.named("save", save);
  }

  private Optional<DarkFrames> darkFrames() {
    return darkFile().map(experiment()::dark);
  }

  private Family camera(int channel) {
    return family(channel).orElse(Family.camera());
  }

  /** A channel's family, with what the dark frames tell. */
  private Family completed(int channel) {
    return darkFrames()
        .map(frames -> frames.complete(camera(channel), channel))
        .orElse(camera(channel));
  }

  private void describe(Table row, NoiseModel model) {
    OptionalDouble level = NoiseModels.evenLevel(model);

    row.put("gain", model.gain())
        .put("offset", level.orElse(model.offset()))
        .put("readnoise", model.readNoise())
        .put("intercept", model.intercept())
        .put("sigma", Math.sqrt(model.variance(new Median().evaluate(model.measuredMeans()))));
    for (int axis : geometry().axes()) {
      row.put("correlation_" + "xyzt".charAt(axis), model.correlation(axis, 1));
    }
    Findings findings = NoiseModels.findings(model);
    List<String> notes = new ArrayList<>(model.notes());
    findings.warning().ifPresent(notes::add);
    model.remark().filter(remark -> !findings.isNoiseless()).ifPresent(notes::add);
    if (level.isPresent()) {
      notes.add(
          "The image is even, so the offset is its mean, which is the camera's only if no light"
              + " fell on it.");
    }
    row.put("stripes_rows", findings.stripeShare(ImageDescription.X))
        .put("stripes_columns", findings.stripeShare(ImageDescription.Y))
        .put("hot_pixel_share", findings.hotShare())
        .put("note", String.join(" ", notes));
  }
}
