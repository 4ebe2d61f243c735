package psdenoise.commands.support;

import ij.ImagePlus;
import ij.gui.Overlay;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.PropagationSeparation;
import psdenoise.WeightSchemes;
import psdenoise.check.BadInputException;
import psdenoise.check.Parse;
import psdenoise.imagej.ImageJMetadata;
import psdenoise.imagej.Points;
import psdenoise.imagej.SourceImage;
import psdenoise.run.Facades;
import psdenoise.run.Outcome;

/** Draws the weights of any pixels of one channel. It runs the smoother once for each volume. */
public final class WeightsView {
  private final SourceImage source;
  private final int channel;
  private final PropagationSeparation smoother;
  private final OptionalInt step;
  private final WeightSchemes.Kind kind;
  private WeightSchemes cached;

  public WeightsView(
      SourceImage source,
      int channel,
      PropagationSeparation smoother,
      OptionalInt step,
      WeightSchemes.Kind kind) {
    this.source = source;
    this.channel = channel;
    this.smoother = smoother;
    this.step = step;
    this.kind = kind;
  }

  /** The points of the option {@code at}, or else those of the selection. */
  public static List<long[]> points(SourceImage source, String at, boolean required) {
    List<long[]> points =
        !Parse.isGiven(at)
            ? Points.selected(source)
            : Arrays.stream(at.split(";"))
                .map(point -> Points.at(source, Parse.numbers("at", point)))
                .collect(Collectors.toList());
    if (required && points.isEmpty()) {
      throw new BadInputException(
          "There is no point whose weights could be shown; mark some with the point tool, or give"
              + " at=x,y.");
    }
    return points;
  }

  public SourceImage source() {
    return source;
  }

  /** The source's overlay as it is now, with the weights of these points. */
  public Overlay overlay(List<long[]> points, Monitor monitor) {
    WeightsOverlay weights = new WeightsOverlay(points, kind);
    for (long[] point : points) {
      weights.add(Facades.coreOf(schemes(point, monitor)));
    }
    Optional<Overlay> earlier =
        source.opened().isPresent()
            ? source.opened().map(ImagePlus::getOverlay)
            : ImageJMetadata.in(source.description()).overlay();
    return weights.drawOver(earlier, source.description());
  }

  public WeightSchemes schemes(long[] point, Monitor monitor) {
    if (cached == null || !cached.covers(point)) {
      cached = null;
      cached = run(smoother, source.channel(channel), point, monitor);
    }
    return cached;
  }

  public WeightSchemes run(
      PropagationSeparation settings,
      RandomAccessibleInterval<FloatType> image,
      long[] point,
      Monitor monitor) {
    PropagationSeparation watched =
        settings.withCancellation(monitor::cancelled).withProgress(monitor::progress);
    WeightSchemes schemes =
        step.isPresent()
            ? watched.weights(image, point, step.getAsInt())
            : watched.weights(image, point);
    Outcome outcome = Facades.coreOf(schemes).outcome;
    outcome.notes().forEach(monitor::note);
    outcome.warnings().forEach(warning -> monitor.note("Warning: " + warning));
    return schemes;
  }
}
