package psdenoise.commands;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.Delivery;
import psdenoise.commands.support.Monitor;
import psdenoise.commands.support.Option;
import psdenoise.commands.support.Provenance;
import psdenoise.experiment.ImageRecord;
import psdenoise.family.Family;
import psdenoise.imagej.SourceImage;
import psdenoise.imagej.display.Table;
import psdenoise.io.ImageDescription;
import psdenoise.noise.Findings;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseModels;
import psdenoise.regions.Measurement;
import psdenoise.regions.OutlineSources;
import psdenoise.regions.Outlines;
import psdenoise.regions.Region;

/** PS Measure Regions... */
@Plugin(
    type = Command.class,
    label = "PS Measure Regions",
    headless = true,
    visible = false,
    attrs = @Attr(name = Action.NO_RECORD),
    description = "Measures regions on the raw image, each with the error that its noise causes.")
public final class MeasureRegions extends NoiseAction {
  /** The correlation of neighbours above which the fitted gain is clearly not that of a photon. */
  private static final double FILTERED = 0.1;

  /** The offset, in photons, below which a detector counts as having none. */
  private static final double NO_OFFSET = 0.1;

  @Parameter(
      label = "Labels (empty for the ROI Manager)",
      description =
          "A label image or a saved ROI Manager, or a folder with one for each image. In ImageJ"
              + " also the title of an open image, or nothing for the ROI Manager's regions.",
      attrs = {@Attr(name = Option.TOP), @Attr(name = Option.FILE, value = Option.ANY)},
      persist = false,
      required = false)
  private String labels = "";

  @Parameter(type = ItemIO.OUTPUT)
  ResultsTable table;

  private Optional<Roi> selection = Optional.empty();

  /** The raw image in place of a result, and whole, as a selection is here a region to measure. */
  @Override
  SourceImage meant(SourceImage given) {
    selection = Optional.ofNullable(given.roi());
    Optional<String> title = Provenance.sourceOf(given.description());
    if (!title.isPresent()) {
      return given.withoutSelection();
    }
    ImagePlus raw = given.opened().isPresent() ? WindowManager.getImage(title.get()) : null;
    if (raw == null || Provenance.sourceOf(SourceImage.of(raw).description()).isPresent()) {
      throw new BadInputException(
          String.format(
              "%s was made by PS Denoise, and regions are measured on the raw image; open %s.",
              given.description().title(), title.get()));
    }
    return SourceImage.of(raw).withoutSelection();
  }

  @Override
  public void perform(Delivery delivery, Monitor monitor) {
    validate();
    ImageDescription image = source().description();
    boolean first = experiment().images().isEmpty();
    Table rows = first ? Table.ofColumns() : Table.ofFurtherRows();
    List<Optional<NoiseModel>> models = new ArrayList<>();
    try (Outlines outlines = OutlineSources.find(labels, source(), selection, experiment())) {
      for (int channel = 0; channel < image.valueChannels(); channel++) {
        RandomAccessibleInterval<FloatType> pixels = source().channel(channel);
        NoiseModel noise =
            smoother(channel, monitor, channel, image.valueChannels()).estimateNoise(pixels);
        models.add(Optional.of(noise));
        for (String doubt : doubts(channel, noise)) {
          monitor.note(
              "Warning for " + image.title() + ", channel " + (channel + 1) + ": " + doubt);
        }
        for (int frame = 0; frame < image.frames(); frame++) {
          monitor.checkCancelled();
          List<Region> regions = outlines.in(frame);
          for (Measurement found : Measurement.of(regions, pixels, frame)) {
            describe(rows.newRow(), found, channel, frame, noise);
          }
        }
      }
    }
    if (rows.isEmpty()) {
      monitor.note("Warning for " + image.title() + ": Its labels hold no region.");
    }
    if (first) {
      monitor.note(
          "The error is the photon and read noise of each mean in this one exposure. It is not the"
              + " variation between cells, which is usually far larger.");
    }
    delivery.table(rows);
    if (!rows.isEmpty()) {
      experiment().add(new ImageRecord(experiment().nameOf(image), image, models));
    }
  }

  private void describe(Table row, Measurement found, int channel, int frame, NoiseModel noise) {
    double error = NoiseModels.findings(noise).isNoiseless() ? Double.NaN : found.error(noise);
    row.put("image", experiment().nameOf(source().description()))
        .put("label", (double) found.region.label)
        .put("name", found.region.name)
        .put("channel", channel + 1)
        .put("frame", frame + 1)
        .put("size", (double) found.size())
        .put("mean", found.mean())
        .put("error", error)
        .put("sum", found.sum());
    if (IntStream.range(0, source().description().valueChannels()).anyMatch(this::knowsOffset)) {
      double perLevel =
          knowsOffset(channel) && noise.gain() != 0
              ? (double) found.size() / noise.gain()
              : Double.NaN;
      row.put("photons", (found.mean() - noise.offset()) * perLevel)
          .put("photons_error", error * Math.abs(perLevel));
    }
  }

  /**
   * Whether a channel's level in the dark is known. A profile made without dark frames has no read
   * noise, and an offset that is only where the line reaches 0; for a photon counter that is right.
   */
  private boolean knowsOffset(int channel) {
    Family family = family(channel).orElse(Family.camera());
    double offset = family.parameter("offset").orElse(Double.NaN);
    return family.name().equals("poisson")
        || givenNoise().containsKey("offset")
        || (!Double.isNaN(offset) && family.parameter("readnoise").orElse(1) > 0)
        || Math.abs(offset) < NO_OFFSET * family.parameter("gain").orElse(0);
  }

  private List<String> doubts(int channel, NoiseModel noise) {
    List<String> doubts =
        profile().doubtsAbout(source().description(), channel, Optional.of(noise));
    Findings findings = NoiseModels.findings(noise);
    findings.warning().ifPresent(doubts::add);
    if (findings.isNoiseless()) {
      doubts.add(
          "It has no noise, as labels or a mask have, so there are no errors; measure on the raw"
              + " image.");
    } else if (findings.isUneven()) {
      doubts.add(
          "The noise differs between places or frames, so the errors are right only on average.");
    }
    if (knowsOffset(channel)
        && !givenNoise().containsKey("gain")
        && Math.max(
                noise.correlation(ImageDescription.X, 1), noise.correlation(ImageDescription.Y, 1))
            > FILTERED) {
      doubts.add(
          "Neighbours share their noise, which makes the fitted gain too low and the photons too"
              + " many.");
    }
    return doubts;
  }
}
