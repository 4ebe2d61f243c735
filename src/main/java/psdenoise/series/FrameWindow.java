package psdenoise.series;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.locks.Lock;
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

  /**
   * The samples of the largest frame whose blurred copy is kept. In a larger one, blurring a tile
   * for each of its neighbours costs little.
   */
  private static final long MOST_BLURRED = 1 << 20;

  final AxisMapping mapping;
  final int seriesAxis;
  final Correlation correlation;
  final Interleaving interleaving;

  /** The level subtracted from all values T(y), so that a large offset costs no digits. */
  final double reference;

  private final PixelSource source;
  private final Lock reading;
  private final Family family;
  private final VarianceLaw law;
  private final Findings findings;
  private final long capacity;
  private final Map<Interval, Frame> frames = new LinkedHashMap<>(16, 0.75f, true);

  /** It holds {@code reading} while it reads the source, and may fill so many {@code bytes}. */
  public FrameWindow(
      PixelSource source, Lock reading, NoiseModel noise, Interleaving interleaving, long bytes) {
    this.interleaving = interleaving;
    this.source = source;
    this.reading = reading;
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
   * The memory with which it reads each frame of a region once, while each thread has a frame. Each
   * turn has neighbours of its own.
   */
  public static double bytesWanted(
      AxisMapping mapping, Interleaving interleaving, Interval region, int threads) {
    int axis = mapping.seriesAxis().orElseThrow(IllegalArgumentException::new);
    double volumesPerFrame = (double) mapping.volumeCount(region) / region.dimension(axis);
    long frames = AROUND * interleaving.period + 2L * threads;
    long size = mapping.grid(withDrift(mapping, region)).count();
    return (double) Float.BYTES
        * volumesPerFrame
        * Math.max(1, Math.min(frames, mapping.interval().dimension(axis)))
        * (size <= MOST_BLURRED ? 2 * size : size);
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
    Interval moved = moved(volume, distance);
    Interval frame = withDrift(mapping, moved);
    if (fits(Intervals.numElements(frame))) {
      return kept(moved, frame).plain.cut(corner, shape);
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

  /**
   * Like {@link #read}, for the frame as {@link Piece#blurred} along some axes. To spare a copy,
   * the piece may reach beyond the box, and may end where the frame does.
   */
  Piece readBlurred(Interval volume, int distance, int[] corner, Grid shape, int[] axes) {
    Interval moved = moved(volume, distance);
    Interval frame = withDrift(mapping, moved);
    if (keepsBlurred(Intervals.numElements(frame))) {
      return kept(moved, frame).blurred(axes);
    }
    int[] margins = new int[corner.length];
    Arrays.stream(axes).forEach(axis -> margins[axis] = Piece.BLUR.length / 2);
    int[] wideCorner = shape.perAxis(axis -> corner[axis] - margins[axis]);
    Grid wide = shape.resized(shape.perAxis(axis -> shape.length(axis) + 2 * margins[axis]));
    return read(volume, distance, wideCorner, wide).blurred(axes);
  }

  private Interval moved(Interval volume, int distance) {
    return Intervals.translate(volume, (long) distance * interleaving.period, seriesAxis);
  }

  /** Whether there is room for so many floats of each frame that one frame draws on. */
  private boolean fits(long floats) {
    return floats * framesAround() <= capacity && floats <= Integer.MAX_VALUE / 2;
  }

  private boolean keepsBlurred(long size) {
    return size <= MOST_BLURRED && fits(2 * size);
  }

  private synchronized Frame kept(Interval volume, Interval frame) {
    Frame kept =
        frames.computeIfAbsent(new FinalInterval(volume), unused -> new Frame(load(volume, frame)));
    long size = kept.plain.values.length;
    if (frames.size() * (keepsBlurred(size) ? 2 * size : size) > capacity) {
      frames.remove(frames.keySet().iterator().next());
    }
    return kept;
  }

  private Piece load(Interval volume, Interval part) {
    double[] samples;
    reading.lock();
    try {
      samples = source.samples(part);
    } finally {
      reading.unlock();
    }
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

  /** A frame in the cache. */
  private static final class Frame {
    final Piece plain;
    private Piece blurred;

    Frame(Piece plain) {
      this.plain = plain;
    }

    synchronized Piece blurred(int[] axes) {
      if (blurred == null) {
        blurred = plain.blurred(axes);
      }
      return blurred;
    }
  }
}
