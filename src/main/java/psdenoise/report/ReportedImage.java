package psdenoise.report;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import psdenoise.Output;
import psdenoise.Plan;
import psdenoise.check.BadInputException;
import psdenoise.commands.support.MethodsSentence;
import psdenoise.commands.support.Provenance;
import psdenoise.engine.volume.PixelSource;
import psdenoise.experiment.Experiment;
import psdenoise.experiment.ImageRecord;
import psdenoise.imagej.SourceImage;
import psdenoise.run.Facades;
import psdenoise.run.Outcome;

/** What a report keeps of one image that was denoised. */
public final class ReportedImage extends ImageRecord {
  /** The lengths along x, y, z and t. */
  final long[] shape;

  /** What was assumed or doubted about the image as a whole. */
  final List<String> warnings;

  final MethodsSentence methods;
  final List<ReportedChannel> channels = new ArrayList<>();

  /** {@code outcomes} are those of the whole run, one for each channel. */
  public ReportedImage(
      String name, SourceImage source, List<Outcome> outcomes, Provenance provenance) {
    super(
        name,
        source.description(),
        outcomes.stream().map(outcome -> outcome.plan.noise()).collect(Collectors.toList()));
    shape = source.description().shape();
    warnings = provenance.warnings();
    methods = provenance.methods();
    for (Outcome outcome : outcomes) {
      channels.add(new ReportedChannel(outcome, provenance.warnings(channels.size())));
    }
  }

  /**
   * Denoises a part of the image again, for the pictures and the curves.
   *
   * @param plans one for each channel, without listeners
   */
  public void inspect(SourceImage source, List<Plan> plans, boolean joint) {
    List<RandomAccessibleInterval<FloatType>> images = new ArrayList<>();
    List<PixelSource> takingPart = new ArrayList<>();
    for (Plan plan : plans) {
      images.add(source.channel(images.size()));
      takingPart.add(Facades.coreOf(plan).takingPart(images.get(images.size() - 1)));
    }
    Interval bounds = bounds(source);
    Interval region = Placement.in(bounds, takingPart);
    int together = joint ? plans.size() : 1;
    for (int first = 0; first < plans.size(); first += together) {
      int end = first + together;
      List<ReportedChannel> group = channels.subList(first, end);
      try {
        Part part = new Part(plans.subList(first, end), images.subList(first, end), region);
        inspect(part, Intervals.intersect(region, bounds), group);
      } catch (BadInputException refusal) {
        // The result is sound, so it must not be lost for the sake of its report.
        group.forEach(channel -> channel.obstacle = refusal.getMessage());
      }
    }
  }

  /** Adds the image to an experiment, and keeps the size of all its pictures within bounds. */
  public void addTo(Experiment experiment) {
    experiment.add(this);
    List<ReportedChannel> all =
        in(experiment).stream()
            .flatMap(image -> image.channels.stream())
            .collect(Collectors.toList());
    int side = Pictures.sideAmong(all.size());
    all.forEach(channel -> channel.pictures = channel.pictures.map(own -> own.within(side)));
  }

  static List<ReportedImage> in(Experiment experiment) {
    return experiment.images().stream().map(ReportedImage.class::cast).collect(Collectors.toList());
  }

  private static void inspect(Part part, Interval focus, List<ReportedChannel> group) {
    List<Map<Output, float[]>> results = part.denoised();
    List<float[]> estimates = new ArrayList<>();
    List<SpotSource> sources = new ArrayList<>();
    for (int channel = 0; channel < group.size(); channel++) {
      float[] estimate = results.get(channel).get(Output.ESTIMATE);
      float[] residual = results.get(channel).get(Output.RESIDUAL);
      group.get(channel).pictures =
          Optional.of(Pictures.of(part.region, focus, part.raw(channel), estimate, residual));
      estimates.add(estimate);
      SpotSource.of(part, channel, estimate).ifPresent(sources::add);
    }
    if (sources.size() < group.size()) {
      group.forEach(
          channel ->
              channel.obstacle = "Spots need pixels with camera, Gaussian or Poisson noise.");
      return;
    }
    List<Optional<LightKept>> curves = new SpotTrial(part, sources, estimates).run();
    for (int channel = 0; channel < group.size(); channel++) {
      group.get(channel).curve = curves.get(channel);
      group.get(channel).obstacle = "There is room for too few spots of this width.";
    }
  }

  /** The image, or the box around its selection. */
  private Interval bounds(SourceImage source) {
    Interval image = new FinalInterval(shape);
    if (!source.selection().isPresent()) {
      return image;
    }
    Rectangle box = source.roi().getBounds();
    return Intervals.intersect(
        image,
        Intervals.createMinSize(box.x, box.y, 0, 0, box.width, box.height, shape[2], shape[3]));
  }
}
