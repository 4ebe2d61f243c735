package psdenoise.engine.volume;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;
import psdenoise.check.BadInputException;
import psdenoise.check.Numbers;
import psdenoise.engine.block.Box;
import psdenoise.engine.block.Grid;

/** How an image falls into independent volumes, and how a volume's axes map to the engine's. */
public final class AxisMapping implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The row length below which a longer axis goes first, as short rows waste the vector units. */
  private static final int SHORT_ROW = 64;

  private final long[] imageMin;
  private final long[] imageMax;
  private final int[] named;
  private final int[] smoothed;

  /** The voxel edge along each axis of the image. */
  private final double[] edges;

  /** The axis that the caller marked as a series, or −1. */
  private final int markedSeries;

  /** The same axis if the image has a series along it, or −1. */
  private final int seriesAxis;

  public AxisMapping(Interval image, Optional<int[]> axes, Optional<double[]> edges) {
    this(image, axes, edges, OptionalInt.empty());
  }

  /**
   * Each position along a {@code series} axis is a volume of its own, which may draw on the others.
   */
  public AxisMapping(
      Interval image, Optional<int[]> axes, Optional<double[]> spacing, OptionalInt series) {
    int n = image.numDimensions();
    if (n == 0 || Intervals.isEmpty(image)) {
      throw new BadInputException("The image has no pixels; use one of at least 1 pixel.");
    }
    imageMin = image.minAsLongArray();
    imageMax = image.maxAsLongArray();
    edges = spacing.orElse(DoubleStream.generate(() -> 1).limit(n).toArray());
    if (edges.length != n) {
      throw new BadInputException(
          String.format(
              "spacing=%s does not fit an image of %s axes; give one value for each.",
              Numbers.list(edges), n));
    }
    named = checked(axes.orElse(IntStream.range(0, n).toArray()), n);
    int[] inFrame = series.isPresent() ? without(series.getAsInt(), named) : named;
    // A series of single samples is a signal, and one of a single frame an image.
    boolean isSeries =
        series.isPresent()
            && image.dimension(series.getAsInt()) > 1
            && Arrays.stream(inFrame).anyMatch(axis -> image.dimension(axis) > 1);
    smoothed = engineOrder(isSeries ? inFrame : named);
    for (int axis : smoothed) {
      if (image.dimension(axis) > Integer.MAX_VALUE) {
        throw new BadInputException(
            "Axis "
                + axis
                + " is too long to smooth along; cut the image into parts of fewer than 2^31 pixels"
                + " along it.");
      }
    }
    seriesAxis = isSeries ? series.getAsInt() : -1;
    markedSeries = series.orElse(-1);
  }

  private AxisMapping(AxisMapping other, int[] order) {
    imageMin = other.imageMin;
    imageMax = other.imageMax;
    named = other.named;
    edges = other.edges;
    markedSeries = other.markedSeries;
    seriesAxis = other.seriesAxis;
    smoothed = order;
  }

  /** This mapping for another image with the same axes. */
  public AxisMapping over(Interval image) {
    if (image.numDimensions() != edges.length) {
      throw new BadInputException(
          String.format(
              "The image has %s axes and the plan %s; make a plan from an image of this kind.",
              image.numDimensions(), edges.length));
    }
    OptionalInt series = markedSeries < 0 ? OptionalInt.empty() : OptionalInt.of(markedSeries);
    return new AxisMapping(image, Optional.of(named), Optional.of(edges), series)
        .orderedLike(this, "plan");
  }

  /**
   * This mapping with the engine's axes in the order of another, so that what was measured along
   * them carries over. One with other axes is refused in the name of its {@code owner}.
   */
  public AxisMapping orderedLike(AxisMapping other, String owner) {
    if (!axesInWords().equals(other.axesInWords())) {
      throw new BadInputException(
          String.format(
              "The image would be smoothed along %s, but the %s is for %s; make it from an image of"
                  + " this kind.",
              axesInWords(), owner, other.axesInWords()));
    }
    return new AxisMapping(this, other.smoothed);
  }

  /** Whether the two smooth along the same axes, in the same order and with the same spacing. */
  public boolean hasAxesOf(AxisMapping other) {
    return Arrays.equals(smoothed, other.smoothed)
        && Arrays.equals(edges, other.edges)
        && seriesAxis == other.seriesAxis;
  }

  private String axesInWords() {
    return "the axes "
        + Arrays.toString(usedAxes())
        + (seriesAxis < 0 ? "" : " with a series along " + seriesAxis);
  }

  /** The axes of the image along which samples are averaged, a series' included. */
  public int[] usedAxes() {
    return IntStream.range(0, edges.length)
        .filter(axis -> engineAxis(axis).isPresent() || axis == seriesAxis)
        .toArray();
  }

  public Interval interval() {
    return FinalInterval.wrap(imageMin, imageMax);
  }

  /** The number of smoothed axes that are longer than one sample, and at least 1. */
  public int dimensions() {
    return smoothed.length;
  }

  /**
   * The axes that the caller named, in the image's order, with any series and those of length 1.
   */
  public int[] namedAxes() {
    return Arrays.stream(named).sorted().toArray();
  }

  /** The image axis behind one of the engine's. */
  public int imageAxis(int axis) {
    return smoothed[axis];
  }

  /** The engine's axis for one of the image, if that is smoothed. */
  public OptionalInt engineAxis(int imageAxis) {
    return IntStream.range(0, smoothed.length)
        .filter(axis -> smoothed[axis] == imageAxis)
        .findFirst();
  }

  /** The axis of the image along which volumes follow each other as frames. */
  public OptionalInt seriesAxis() {
    return seriesAxis < 0 ? OptionalInt.empty() : OptionalInt.of(seriesAxis);
  }

  public Grid grid() {
    return grid(interval());
  }

  /** The grid of a volume, or of a block of one. */
  public Grid grid(Interval block) {
    return new Grid(
        Arrays.stream(smoothed).map(axis -> Math.toIntExact(block.dimension(axis))).toArray(),
        Arrays.stream(smoothed).mapToDouble(axis -> edges[axis]).toArray());
  }

  public long volumeCount(Interval region) {
    return Intervals.numElements(volumeCounts(region));
  }

  /**
   * One volume of a region. It has all axes of the image, with length 1 along those not smoothed.
   */
  public Interval volume(Interval region, long index) {
    long[] min = new long[region.numDimensions()];
    IntervalIndexer.indexToPositionWithOffset(
        index, volumeCounts(region), region.minAsLongArray(), min);
    long[] max = min.clone();
    for (int axis : smoothed) {
      max[axis] = region.max(axis);
    }
    return new FinalInterval(min, max);
  }

  /** The index of the volume that holds a block, among those of the whole image. */
  public long volumeNumber(Interval block) {
    long[] position = new long[imageMin.length];
    Arrays.setAll(
        position, axis -> engineAxis(axis).isPresent() ? 0 : block.min(axis) - imageMin[axis]);
    return IntervalIndexer.positionToIndex(position, volumeCounts(interval()));
  }

  /** Grows a region, within the image, by a number of samples along each of the engine's axes. */
  public Interval withMargin(Interval region, int[] margin) {
    long[] border = new long[region.numDimensions()];
    for (int axis = 0; axis < smoothed.length; axis++) {
      border[smoothed[axis]] = margin[axis];
    }
    return Intervals.intersect(interval(), Intervals.expand(region, border));
  }

  /**
   * Grows a region by a margin that is given along the image's axes, but not into other volumes.
   */
  public Interval withMarginInVolumes(Interval region, int[] margin) {
    return withMargin(region, Arrays.stream(smoothed).map(axis -> margin[axis]).toArray());
  }

  /** The whole of the volumes that a box touches. */
  public Interval volumeAround(Interval box) {
    return withMargin(box, grid().lengths());
  }

  private long[] volumeCounts(Interval region) {
    long[] counts = region.dimensionsAsLongArray();
    for (int axis : smoothed) {
      counts[axis] = 1;
    }
    return counts;
  }

  /** Turns a block from storage order, in which images are always walked, to the engine's. */
  public float[] toEngineOrder(Interval block, float[] values) {
    int before = samplesBeforeFirstAxis(block);
    return transposed(values, before, (int) block.dimension(smoothed[0]));
  }

  public float[] toStorageOrder(Interval block, float[] values) {
    return transposed(values, (int) block.dimension(smoothed[0]), samplesBeforeFirstAxis(block));
  }

  /** A part of a volume, on the engine's axes. */
  public Box box(Interval volume, Interval part) {
    return new Box(
        Arrays.stream(smoothed).map(axis -> (int) (part.min(axis) - volume.min(axis))).toArray(),
        grid(part).lengths());
  }

  /** The inverse of {@link #box}. */
  public Interval part(Interval volume, int[] corner, int[] shape) {
    long[] min = volume.minAsLongArray();
    long[] max = volume.maxAsLongArray();
    for (int axis = 0; axis < smoothed.length; axis++) {
      min[smoothed[axis]] += corner[axis];
      max[smoothed[axis]] = min[smoothed[axis]] + shape[axis] - 1;
    }
    return new FinalInterval(min, max);
  }

  /** The index in the engine's arrays of a position in a volume. */
  public int index(Interval volume, long[] position) {
    return (int) grid(volume).index(box(volume, new FinalInterval(position, position)).min);
  }

  private int samplesBeforeFirstAxis(Interval block) {
    return (int) IntervalIndexer.createAllocationSteps(block.dimensionsAsLongArray())[smoothed[0]];
  }

  private static float[] transposed(float[] values, int width, int height) {
    if (width == 1 || height == 1) {
      return values;
    }
    float[] result = new float[values.length];
    for (int start = 0; start < values.length; start += width * height) {
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
          result[start + x * height + y] = values[start + y * width + x];
        }
      }
    }
    return result;
  }

  private static int[] checked(int[] axes, int dimensions) {
    long valid =
        Arrays.stream(axes).filter(axis -> axis >= 0 && axis < dimensions).distinct().count();
    if (axes.length == 0 || valid != axes.length) {
      throw new BadInputException(
          String.format(
              "axes=%s is not valid; name one or more of the axes 0 to %s, each once.",
              Arrays.toString(axes), dimensions - 1));
    }
    return axes;
  }

  private static int[] without(int series, int[] axes) {
    int[] others = Arrays.stream(axes).filter(axis -> axis != series).toArray();
    if (others.length == axes.length || others.length == 0) {
      throw new BadInputException(
          String.format(
              "The series axis %s does not fit axes=%s; name it among them, with at least one"
                  + " other.",
              series, Arrays.toString(axes)));
    }
    return others;
  }

  private int[] engineOrder(int[] axes) {
    Interval interval = interval();
    int[] order =
        Arrays.stream(axes).filter(axis -> interval.dimension(axis) > 1).sorted().toArray();
    if (order.length == 0) {
      return new int[] {axes[0]};
    }
    int longest = 0;
    for (int i = 1; i < order.length && interval.dimension(order[0]) < SHORT_ROW; i++) {
      if (interval.dimension(order[i])
          > Math.max(interval.dimension(order[longest]), 2 * interval.dimension(order[0]))) {
        longest = i;
      }
    }
    int first = order[longest];
    System.arraycopy(order, 0, order, 1, longest);
    order[0] = first;
    return order;
  }
}
