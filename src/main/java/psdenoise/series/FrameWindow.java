package psdenoise.series;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.VarianceLaw;
import psdenoise.family.Family;
import psdenoise.noise.Findings;
import psdenoise.noise.NoiseModel;
import psdenoise.noise.NoiseModels;
import psdenoise.noise.sample.OutlierRule;

/**
 * A cache of the most recently used frames of a series, so that each is read once as a run moves
 * along. If not even one frame's neighbours fit, every box is read anew.
 */
public final class FrameWindow {
  /** The number of a frame's neighbours, with itself. */
  private static final long AROUND = 2 * Neighbours.REACH + 1;

  final AxisMapping mapping;
  final int seriesAxis;
  final Correlation correlation;
  final Interleaving interleaving;

  /** The level subtracted from all values T(y), so that a large offset costs no digits. */
  final double reference;

  private final PixelSource source;
  private final Family family;
  private final VarianceLaw law;
  private final Findings findings;
  private final long capacity;
  private final Map<Interval, Piece> frames = new LinkedHashMap<>(16, 0.75f, true);

  /** {@code bytes} is the memory that it may fill. */
  public FrameWindow(PixelSource source, NoiseModel noise, Interleaving interleaving, long bytes) {
    this.interleaving = interleaving;
    this.source = source;
    family = noise.family();
    law = NoiseModels.law(noise);
    correlation = NoiseModels.correlation(noise);
    reference = noise.measuredMeans()[0];
    findings = NoiseModels.findings(noise);
    mapping = source.mapping();
    seriesAxis = mapping.seriesAxis().orElseThrow(IllegalArgumentException::new);
    capacity = bytes / Float.BYTES;
  }

  /**
   * The memory with which it reads each frame of a region once. Each turn has neighbours of its
   * own.
   */
  public static double bytesWanted(
      AxisMapping mapping, Interleaving interleaving, Interval region) {
    int axis = mapping.seriesAxis().orElseThrow(IllegalArgumentException::new);
    double volumesPerFrame = (double) mapping.volumeCount(region) / region.dimension(axis);
    return (double) Float.BYTES
        * volumesPerFrame
        * Math.max(1, Math.min(AROUND * interleaving.period, mapping.interval().dimension(axis)))
        * mapping.grid(withDrift(mapping, region)).count();
  }

  double variance(double value) {
    return law.variance(value + reference);
  }

  /** Whether the series has a frame so many periods from a volume. */
  boolean has(Interval volume, int distance) {
    long frame = volume.min(seriesAxis) + (long) distance * interleaving.period;
    return interleaving.joinsPlanes()
        && frame >= mapping.interval().min(seriesAxis)
        && frame <= mapping.interval().max(seriesAxis);
  }

  /** A box, relative to a volume, of the frame so many periods from it. Any thread may ask. */
  Piece read(Interval volume, int distance, int[] corner, Grid shape) {
    Interval moved = Intervals.translate(volume, (long) distance * interleaving.period, seriesAxis);
    Interval frame = withDrift(mapping, moved);
    long size = Intervals.numElements(frame);
    if (size * framesAround() <= capacity && size <= Integer.MAX_VALUE / 2) {
      return kept(moved, frame).cut(corner, shape);
    }
    Interval part =
        Intervals.intersect(
            frame,
            mapping.withMargin(
                mapping.part(moved, corner, shape.lengths()),
                shape.perAxis(axis -> OutlierRule.REACH)));
    return Intervals.isEmpty(part)
        ? Piece.missing(corner, shape)
        : load(moved, part).cut(corner, shape);
  }

  private synchronized Piece kept(Interval volume, Interval frame) {
    Piece piece = frames.computeIfAbsent(new FinalInterval(volume), unused -> load(volume, frame));
    if ((long) frames.size() * piece.values.length > capacity) {
      frames.remove(frames.keySet().iterator().next());
    }
    return piece;
  }

  private synchronized Piece load(Interval volume, Interval part) {
    double[] samples = source.samples(part);
    float[] values = new float[samples.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (family.statistic(samples[i]) - reference);
    }
    Piece piece =
        new Piece(
            mapping.box(volume, part).min, mapping.grid(part), mapping.toEngineOrder(part, values));
    if (findings.hasOutliers()) {
      replaceHotPixels(piece);
    }
    return piece;
  }

  /** Replaces hot and dead pixels, which would hide a drift and be smeared by its correction. */
  private void replaceHotPixels(Piece piece) {
    DoubleUnaryOperator stabilise = law.stabiliserAround(reference);
    float[] levels = new float[piece.values.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (float) stabilise.applyAsDouble(piece.values[i] + reference);
    }
    OutlierRule rule = new OutlierRule(piece.grid, findings.planeAxes(), levels, 1);
    DoubleUnaryOperator restore = law.unstabiliserAround(reference);
    for (int i = 0; i < levels.length; i++) {
      if (Math.abs(rule.score(i, 1)) > OutlierRule.HOT) {
        piece.values[i] = (float) (restore.applyAsDouble(rule.level()) - reference);
      }
    }
  }

  /** The most frames that one frame draws on, with itself. */
  private long framesAround() {
    long last = mapping.interval().dimension(seriesAxis) - 1;
    return interleaving.joinsPlanes() ? Math.min(AROUND, last / interleaving.period + 1) : 1;
  }

  /** A part of a frame, with all that can drift into it. */
  private static Interval withDrift(AxisMapping mapping, Interval part) {
    return mapping.withMargin(
        part, mapping.grid().perAxis(axis -> Registration.farthest(Neighbours.REACH)));
  }
}
